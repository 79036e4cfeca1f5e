"""The shortest schedule of three jobs on three machines."""

from itertools import combinations

from z3 import *

JOBS = [[(0, 3), (1, 2), (2, 2)], [(0, 2), (2, 1), (1, 4)], [(1, 4), (2, 3)]]
optimize, end, tasks = Optimize(), Int("end"), []
for job in JOBS:
    ready = 0
    for machine, length in job:
        start = FreshInt("start")
        optimize.add(start >= ready)
        ready = start + length
        tasks.append((machine, start, ready))
    optimize.add(end >= ready)
for first, second in combinations(tasks, 2):
    if first[0] == second[0]:
        optimize.add(Or(first[2] <= second[1], second[2] <= first[1]))
objective = optimize.minimize(end)
print(optimize.check(), objective.value(), optimize.lower(objective), optimize.model()[end])
