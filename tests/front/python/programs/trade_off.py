"""Three ways to rank two objectives."""

from z3 import *

speed, thrift = Ints("speed thrift")
for priority in ("lex", "box", "pareto"):
    optimize = Optimize()
    optimize.set(priority=priority)
    optimize.add(speed >= 0, thrift >= 0, 2 * speed + 3 * thrift <= 9)
    objectives, points = [optimize.maximize(speed), optimize.maximize(thrift)], []
    while (priority == "pareto" or not points) and optimize.check() == sat:
        points.append([objective.value().as_long() for objective in objectives])
    print(priority, sorted(points))

x = Real("x")
for bound in (x < 2, x > 2):
    optimize = Optimize()
    optimize.add(bound)
    objective = optimize.maximize(x)
    print(optimize.check(), objective.value())
