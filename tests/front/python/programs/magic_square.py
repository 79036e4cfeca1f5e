"""What all magic squares of order three have in common."""

from z3 import *

square = [IntVector(f"line{row}", 3) for row in range(3)]
cells = [cell for line in square for cell in line]
total = Int("total")
solver = Solver()
solver.add(Distinct(cells))
solver.add([And(cell >= 1, cell <= 9) for cell in cells])
for line in [*square, *zip(*square, strict=True), cells[::4], cells[2:7:2]]:
    solver.add(Sum(line) == total)
print(solver.check(), solver.model()[total], solver.model()[square[1][1]])
print(solver.check(square[1][1] != 5), solver.check(square[0][0] % 2 == 1))
