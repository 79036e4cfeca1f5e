"""Arrays in the Python package."""

import pytest
from tandem import (
    Array,
    ArraySort,
    BoolSort,
    Const,
    Consts,
    DeclareSort,
    Function,
    Int,
    IntSort,
    K,
    Real,
    RealSort,
    Solver,
    Store,
    TandemError,
    parse_smt2_string,
    sat,
    simplify,
    unsat,
)


def test_equal_arrays_have_one_value():
    zeros, bits = K(IntSort(), 0), K(BoolSort(), 0)
    assert simplify(Store(Store(Store(zeros, 2, 1), 5, 0), 1, 1)).eq(
        Store(Store(zeros, 1, 1), 2, 1)
    )
    assert simplify(Store(Store(bits, True, 1), False, 1) == K(BoolSort(), 1))
    assert simplify(Store(Store(zeros, 9, 1), 8, 1) == Store(Store(Store(zeros, 9, 2), 8, 1), 9, 1))
    assert not simplify(Store(zeros, 1, 1) == K(IntSort(), 1))
    assert simplify(Store(Array("a", IntSort(), IntSort()), 1, Int("x"))[1]).eq(Int("x"))


def test_a_model_has_arrays_as_values_and_as_arguments():
    u, v = Consts("u v", DeclareSort("U"))
    a, x = Array("a", u.sort(), RealSort()), Real("x")
    size = Function("size", a.sort(), IntSort())
    solver = Solver()
    solver.add(
        x * x == 2, x < 0, a[u] == x, a[v] * 3 == -1, size(a) == 4, size(Store(a, u, 0)) == 5
    )
    assert solver.check() == sat
    model = solver.model()
    assert [str(model.eval(one)) for one in (a[v], size(Store(a, v, a[v])))] == ["-1/3", "4"]
    assert model.eval(model[a][u]).eq(model[x])
    assert solver.check(model[a] == K(u.sort(), x)) == unsat
    assert "((as const (Array U Real))" in model.sexpr()


def test_arrays_survive_a_script():
    sort = DeclareSort("Array")
    formula = K(sort, 2.0) != Const("select", ArraySort(sort, RealSort()))
    solver = Solver()
    solver.add(formula)
    assert parse_smt2_string(solver.to_smt2())[0].eq(formula)
    table = Array("t", sort, IntSort())
    [read] = parse_smt2_string(
        "(declare-const k Key)(assert (> (select given k) 0))", {"Key": sort}, {"given": table}
    )
    assert read.eq(table[Const("k", sort)] > 0)


def test_a_wrong_sort_is_refused():
    a = Array("a", IntSort(), BoolSort())
    for wrong in (lambda: a[0.5], lambda: Store(a, 0, 1), lambda: a == K(IntSort(), 1)):
        with pytest.raises(TandemError, match="sort mismatch"):
            wrong()
    with pytest.raises(TypeError, match="not iterable"):
        list(a)
