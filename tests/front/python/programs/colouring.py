"""The least number of colours for a wheel, by scopes."""

from z3 import *

colours = IntVector("colour", 6)
solver = Solver()
for spoke in range(5):
    solver.add(colours[spoke] != colours[(spoke + 1) % 5], colours[spoke] != colours[5])
for count in range(1, 6):
    solver.push()
    solver.add([And(0 <= colour, colour < count) for colour in colours])
    print(count, solver.check(), solver.num_scopes(), len(solver.assertions()))
    solver.pop()
