"""Which wishes for a timetable contradict each other."""

from z3 import *

talk, lunch, review = Ints("talk lunch review")
solver = Solver()
solver.set(unsat_core=True)
solver.set("timeout", 60000)
wishes = {
    "morning": And(talk >= 9, talk <= 10),
    "after talk": review >= talk + 3,
    "before lunch": review + 1 <= lunch,
    "early lunch": lunch <= 12,
    "open": review <= 17,
}
for name, wish in wishes.items():
    solver.assert_and_track(wish, name)
print(solver.check(), sorted(map(str, solver.unsat_core())))
