"""Contexts, tactics, consequences, options and constants, beside z3py."""

import ast
import copy
import graphlib
import itertools
import random
import threading
from pathlib import Path

import pytest
import tandem
import z3
import z3.z3util
from tandem import z3util


def test_the_kinds_have_the_numbers_of_z3():
    names = [name for name in tandem.__all__ if name.startswith("Z3_") and name.isupper()]
    assert {"Z3_OP_BADD", "Z3_OP_REM", "Z3_OP_PB_AT_MOST", "Z3_BV_SORT"} <= set(names)
    # Z3 adds theories below the kind of a declared function, which moves it and its neighbours.
    stable = [name for name in names if getattr(tandem, name) < 1024]
    assert {name: getattr(tandem, name) for name in stable} == {
        name: getattr(z3, name) for name in stable
    }
    operators = [getattr(tandem, name) for name in names if name.startswith("Z3_OP_")]
    assert len(set(operators)) == len(operators)
    assert tandem.Int("x").decl().kind() == tandem.Z3_OP_UNINTERPRETED


def test_no_modules_import_each_other():
    imports = {
        path.stem: {
            name
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.ImportFrom) and node.level
            for name in ([node.module] if node.module else [one.name for one in node.names])
        }
        for path in Path(tandem.__file__).parent.glob("*.py")
    }
    order = [*graphlib.TopologicalSorter(imports).static_order()]
    assert order.index("_infix") < order.index("_terms") > order.index("_smtlib")


def random_clauses(seed):
    chance = random.Random(seed)
    flags, numbers = tandem.BoolVector("p", 4), tandem.IntVector("x", 2)
    atoms = [*flags, *(x == value for x in numbers for value in range(3)), numbers[0] < numbers[1]]
    literals = [*atoms, *map(tandem.Not, atoms)]
    clauses = [tandem.Or(chance.sample(literals, 2)) for _ in range(12)]
    bounds = [tandem.And(x >= 0, x <= 2) for x in numbers]
    return clauses + bounds, chance.sample([*flags, *map(tandem.Not, flags)], 2), flags + numbers


def test_consequences_are_those_of_brute_force():
    forced_in_all = 0
    for seed in range(60):
        formulas, assumptions, variables = random_clauses(seed)
        solver = tandem.Solver()
        solver.add(formulas)
        answer, forced = solver.consequences(assumptions, variables)
        points = [
            [*zip(variables, values, strict=True)]
            for values in itertools.product(*[[False, True]] * 4, range(3), range(3))
        ]

        def holds(formula, point):
            return tandem.is_true(tandem.simplify(tandem.substitute(formula, point)))

        models = [point for point in points if holds(tandem.And(formulas), point)]
        chosen = [point for point in models if holds(tandem.And(assumptions), point)]
        assert answer == (tandem.sat if chosen else tandem.unsat)
        fixed = [
            str(one)
            for place, one in enumerate(variables)
            if len({point[place][1] for point in chosen}) == 1
        ]
        assert [str(*z3util.get_vars(one.arg(1))) for one in forced] == fixed
        assert all(holds(one, point) for one in forced for point in models)
        assert all(holds(one.arg(0), point) for one in forced for point in chosen)
        forced_in_all += len(forced)
    assert forced_in_all > 50


def test_consequences_end_at_unknown():
    x, y, z = tandem.Ints("x y z")
    solver, found = tandem.Solver(), tandem.Bool("found")
    solver.set(rlimit=1_000_000)
    solver.add(found == (x * x * x + y * y * y + z * z * z == 114))
    assert solver.consequences([], [found]) == (tandem.unknown, [])


def test_a_context_interrupts_its_own_solvers():
    context, other = tandem.Context(), tandem.Context()
    x, y, z = tandem.Ints("x y z", context)
    solver = tandem.Tactic("qfnia", context).solver()
    solver.add(x * x * x + y * y * y + z * z * z == 114)
    assert x.ctx == context == solver.ctx != other
    answers = []
    thread = threading.Thread(target=lambda: answers.append(solver.check()))
    thread.start()
    for _ in range(5):
        other.interrupt()
        tandem.main_ctx().interrupt()
        thread.join(0.02)
    assert not answers
    while thread.is_alive():
        context.interrupt()
        thread.join(0.02)
    assert (answers, solver.reason_unknown()) == ([tandem.unknown], "interrupted")


def test_a_translated_solver_is_a_copy():
    x, solver, context = tandem.Int("x"), tandem.Solver(), tandem.Context()
    solver.add(x > 0)
    twin = solver.translate(context)
    twin.add(x.translate(context) < 0)
    assert (solver.check(), twin.check(), twin.ctx) == (tandem.sat, tandem.unsat, context)


def test_only_a_limit_on_every_part_limits_the_solver():
    def limit_of(tactic):
        return tactic.solver()._stack.options.get("timeout")

    quick = tandem.TryFor("qfnia", 50)
    assert limit_of(tandem.With(quick, seed=1)) == "50"
    assert limit_of(tandem.OrElse(quick, tandem.TryFor("smt", 20))) == "70"
    assert limit_of(tandem.OrElse(quick, "smt")) is limit_of(tandem.Then(quick, "smt")) is None


@pytest.mark.parametrize("name", ["qe", "qe2", "simplify", "ctx-solver-simplify", "skip"])
def test_z3_finds_an_applied_tactic_equivalent(name):
    x, y, odd = tandem.Int("x"), tandem.Int("a {b} :precision"), tandem.Real("and")
    for formula in (
        tandem.Exists(x, tandem.And(y < 3 * x, 3 * x < y + 2)),
        tandem.And(odd > 1, tandem.ForAll(x, tandem.Implies(x > y, x > 4))),
        tandem.ForAll(x, x > y),
        tandem.Exists(x, x > y),
        tandem.And(x + 1 > x, y - y == x),
    ):
        result = tandem.Tactic(name)(formula).as_expr()
        assert not name.startswith("qe") or not {"forall", "exists"} & {
            *result.sexpr().replace("(", " ").split()
        }
        question = tandem.Solver()
        question.add(result != formula)
        oracle = z3.Solver()
        oracle.from_string(question.to_smt2())
        assert oracle.check() == z3.unsat


def test_get_param_gives_what_was_set():
    try:
        assert tandem.get_param("smt.random_seed") == "0"
        tandem.set_param("seed", 7, "smt.arith.solver", 2, "timeout", 30)
        names = ("smt.random_seed", "smt.arith.solver", "timeout", "precision")
        assert [*map(tandem.get_param, names)] == ["7", "2", "30", "10"]
        for name in ("nothing", "timeout)(exit"):
            with pytest.raises(tandem.UnsupportedError, match="is not supported"):
                tandem.get_param(name)
    finally:
        tandem.reset_params()
    assert tandem.get_param("timeout") == "0"
    assert ".".join(map(str, tandem.get_version())) == tandem.__version__ + ".0"


def test_z3util_answers_as_that_of_z3():
    def answers(api, util):
        x, y = api.Ints("x y")
        few = api.And(x > 0, x < 4)
        return [
            util.get_vars(api.ForAll(y, x + y > api.Int("z")), [y]),
            [util.is_expr_var(x), util.is_expr_var(x + 1), util.is_expr_val(api.IntVal(1))],
            [len(util.get_models(few, 2)), util.get_models(x < x, 1), util.get_models(x == x, 1)],
            [util.prove(x * x >= 0), util.prove(x != 3)],
            [util.is_tautology(few), util.is_contradiction(x < x), util.exact_one_model(x == 1)],
            [util.myAnd(), util.myOr([few, None]), util.myImplies(few, x > y), util.Iff([few] * 2)],
            [util.vset([3, 1, 3, -1], abs), util.mk_var("r", api.RealSort()).sort()],
        ]

    def words(lists):
        return str([[*one] for one in lists]).split()

    assert words(answers(tandem, z3util)) == words(answers(z3, z3.z3util))


def test_get_models_gives_each_model_once():
    x = tandem.Int("x")
    models = z3util.get_models(tandem.And(x > 0, x < 4), 9)
    assert sorted(map(z3util.model_str, models)) == ["x = 1", "x = 2", "x = 3"]


def test_the_usual_way_to_print_a_benchmark():
    x = tandem.Int("x")
    assumptions = (tandem.Ast * 1)((x < 2).as_ast())
    formula = x > 1
    text = tandem.Z3_benchmark_to_smtlib_string(
        formula.ctx_ref(), "name", "", "unknown", "", 1, assumptions, formula.as_ast()
    )
    assert str(z3.parse_smt2_string(text)) == "[x < 2, x > 1]"


def assert_as_z3(answers):
    assert str(answers(tandem)).split() == str(answers(z3)).split()


def test_terms_can_be_built_with_the_c_api():
    def answers(api):
        x, y, context = api.Int("x"), api.Int("y"), api.main_ctx()

        def of_array(build, *terms):
            array = (api.Ast * (len(terms) + 1))(*(term.as_ast() for term in terms))
            return build(context.ref(), len(terms), array)

        total = api.ArithRef(of_array(api.Z3_mk_add, x, y), context)
        same = api.BoolRef(api.Z3_mk_eq(context.ref(), total.ast, y.ast), context)
        apart = api.BoolRef(of_array(api.Z3_mk_distinct, x, y, total), context)
        return [
            api.BoolRef(of_array(api.Z3_mk_and, same, apart), context),
            api.BoolRef(of_array(api.Z3_mk_or, same, apart), context),
            api.BoolRef(api.Z3_mk_not(context.ref(), same.ast), context),
            api.BoolRef(api.Z3_mk_implies(context.ref(), same.ast, apart.ast), context),
            api.ArithRef(api.Z3_mk_ite(context.ref(), same.ast, x.ast, y.ast), context),
        ]

    assert_as_z3(answers)
    with pytest.raises(tandem.TandemError, match="a BoolRef comes from"):
        tandem.BoolRef(tandem.Int("x").ast)


def test_consequences_name_their_labels_and_leave_a_model():
    def answers(api):
        x, solver = api.Int("x"), api.Solver()
        solver.assert_and_track(x == 1, "label")
        return solver.consequences([], [x]), solver.model()[x]

    assert_as_z3(answers)


def test_classes_and_answers_compare_as_in_z3():
    def answers(api):
        class Named(api.Solver):
            def __init__(self, name):
                super().__init__()
                self.name = name

        x, solver = api.Int("x"), Named("first")
        solver.add(x == 1)
        return [
            copy.copy(solver).assertions(),
            isinstance(api.Optimize(), api.Solver),
            [answer.r for answer in (api.sat, api.unsat, api.unknown)],
            [api.Z3_L_TRUE, api.Z3_L_FALSE, api.Z3_L_UNDEF],
            [x.decl() == x, x.decl() != x, x.decl() == api.Int("x").decl()],
        ]

    assert_as_z3(answers)


def test_show_prints_the_problem(capsys):
    def answers(api):
        api.solve(api.Int("x") == 1, show=True)
        api.prove(api.Or(api.Bool("p"), True), show=True)
        return capsys.readouterr().out

    assert_as_z3(answers)


def test_options_that_tune_z3_pass_but_its_limits_do_not():
    solver = tandem.Solver()
    solver.set("pb.solver", "solver", "restart.factor", 2, phase="random", macro_finder=True)
    for limit in ("max_conflicts", "restart.max"):
        with pytest.raises(tandem.UnsupportedError, match=limit):
            solver.set(limit, 5)


def test_a_context_limits_its_solvers():
    x, y, z = tandem.Ints("x y z")
    for solver in (
        tandem.Solver(ctx=tandem.Context(timeout=20, proof=True)),
        tandem.Optimize(tandem.Context("timeout", 20)),
    ):
        solver.add(x * x * x + y * y * y + z * z * z == 114)
        assert (solver.check(), solver.reason_unknown()) == (tandem.unknown, "timeout")


def test_a_goal_is_simplified_as_a_whole():
    x, p = tandem.Int("x"), tandem.Bool("p")
    with_solver = tandem.Tactic("ctx-solver-simplify")
    assert tandem.Tactic("simplify")([p, tandem.Not(p)])[0].inconsistent()
    assert with_solver([x > 1, x < 0])[0].inconsistent()
    assert with_solver(tandem.Or(x > 1, x < 5))[0].size() == 0
    assert str(with_solver([x <= 7, x <= 3, 2 * x <= 7, x <= 5]).as_expr()) == "x <= 3"


def test_a_tactic_that_fails_or_runs_out_of_time_gives_way():
    x, f = tandem.Int("x"), tandem.Function("f", tandem.IntSort(), tandem.IntSort())
    impossible = tandem.ForAll(x, f(x) > 0)
    chance, bound, free = random.Random(1), tandem.RealVector("b", 8), tandem.RealVector("c", 8)
    sums = [tandem.Sum([chance.randint(-9, 9) * one for one in bound + free]) for _ in range(60)]
    slow = tandem.Exists(bound, tandem.And([one <= 1 for one in sums]))
    limited = tandem.TryFor("qe", 20)
    for formula in (impossible, slow):
        assert tandem.OrElse(limited, "skip")(formula).as_expr().eq(formula)
        with pytest.raises(tandem.TandemError):
            tandem.Then(limited, "skip")(formula)
    with pytest.raises(tandem.UnsupportedError, match="split-clause"):
        tandem.OrElse("split-clause", "skip")(impossible)
