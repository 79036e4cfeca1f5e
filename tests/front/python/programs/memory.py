"""Arrays: a swap through pointers, and a table of tables."""

from z3 import *

heap = Array("heap", IntSort(), IntSort())
p, q = Ints("p q")
swapped = Store(Store(heap, p, heap[q]), q, Select(heap, p))
print(swapped, swapped.sort(), is_store(swapped), is_select(heap[p]), swapped.range())
prove(Store(Store(swapped, p, swapped[q]), q, swapped[p]) == heap)

seen = Array("seen", IntSort(), ArraySort(IntSort(), BoolSort()))
empty = K(IntSort(), False)
solver = Solver()
solver.add(seen == Update(K(IntSort(), empty), p, Store(empty, q, True)), seen[3][4])
print(solver.check(), solver.model()[p], solver.model()[q])
model = solver.model()
print(model.eval(seen[3][q + 1]), model.eval(seen[p] == empty), is_array(model[seen]), is_K(empty))
again = Solver()
again.from_string(solver.to_smt2())
print(again.check(), again.check(seen[2][4]))
