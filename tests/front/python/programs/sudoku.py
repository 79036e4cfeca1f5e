"""A small sudoku with one solution."""

from z3 import *

GIVEN = ["1.3.", "..1.", ".1.3", "4..1"]
cells = [[Int(f"cell_{row}_{column}") for column in range(4)] for row in range(4)]
solver = SimpleSolver()
for row in range(4):
    solver.add(Distinct(cells[row]), Distinct([line[row] for line in cells]))
    top, left = row // 2 * 2, row % 2 * 2
    solver.add(Distinct([cells[top + i][left + j] for i in range(2) for j in range(2)]))
    for cell, digit in zip(cells[row], GIVEN[row], strict=True):
        solver.add(And(1 <= cell, cell <= 4) if digit == "." else cell == int(digit))
print(solver.check())
print([[solver.model().evaluate(cell) for cell in line] for line in cells])
