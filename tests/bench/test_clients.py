"""The advice of docs/clients.md."""

from pysmt.logics import QF_LIA
from pysmt.shortcuts import GT, Equals, Int, Solver, Symbol, get_env
from pysmt.typing import INT


def test_pysmt_goes_on_once_the_line_break_after_its_values_is_read(tandem):
    get_env().factory.add_generic_solver("tandem-values", [tandem, "-in"], [QF_LIA])
    count = Symbol("count", INT)
    with Solver(name="tandem-values", logic=QF_LIA) as solver:
        solver.add_assertion(Equals(count, Int(4)))
        assert solver.solve()
        assert solver.get_value(count) == solver.get_model()[count] == Int(4)
        solver.solver_stdout.readline()
        solver.push()
        solver.add_assertion(GT(count, Int(4)))
        assert not solver.solve()
