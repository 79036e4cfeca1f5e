#include "tests/support/scripts.h"

static const TandemCommand *parse(Tandem *solver, const char *script, size_t *count) {
  return tandem_parse(solver, script, strlen(script), count);
}

static TandemExpressionParts parts_of(Tandem *solver, TandemExpression expression) {
  TandemExpressionParts parts;
  cr_assert(tandem_expression_parts(solver, expression, &parts), "%s", tandem_error(solver));
  return parts;
}

Test(parsing, hands_out_the_commands_that_stay_in_scope) {
  Tandem *solver = tandem_new();
  size_t count = 0;
  const TandemCommand *commands =
      parse(solver,
            "(declare-const x Int)(assert (! (> x 0) :named positive))(check-sat)(get-value (x))"
            "(push 2)(assert false)(set-option :seed 3)(pop 2)"
            "(assert-soft (< 0 x) :weight 2 :id |a b|)(push)(maximize x)(exit)(assert false)",
            &count);
  cr_assert_eq(count, 4);
  cr_expect(commands[0].kind == TANDEM_COMMAND_ASSERT &&
            commands[1].kind == TANDEM_COMMAND_SET_OPTION &&
            commands[2].kind == TANDEM_COMMAND_ASSERT_SOFT &&
            commands[3].kind == TANDEM_COMMAND_MAXIMIZE);
  cr_expect_str_eq(commands[0].name, "positive");
  cr_expect_str_eq(commands[1].value, "3");
  cr_expect_str_eq(commands[2].name, "a b");
  cr_expect_str_eq(parts_of(solver, commands[2].weight).text, "2");
  cr_expect_str_eq(parts_of(solver, commands[3].expression).text, "x");
  TandemExpressionParts first = parts_of(solver, commands[0].expression),
                        second = parts_of(solver, commands[2].expression);
  cr_expect(first.operation == TANDEM_GREATER && second.operation == TANDEM_LESS);
  cr_expect_eq(first.term, second.term);
  cr_expect_eq(tandem_apply(solver, TANDEM_NOT, &commands[0].expression, 1), TANDEM_NO_TERM);
  cr_expect_not(tandem_pop(solver));
  cr_expect_str_eq(run_script(solver, "(check-sat-assuming ((< x 0)))"), "sat\n");
  cr_assert(tandem_assert(solver, first.term));
  cr_expect_str_eq(
      run_script(solver, "(check-sat)(get-assignment)(check-sat-assuming ((not positive)))"),
      "sat\n((positive true))\nunsat\n");
  tandem_delete(solver);
}

Test(parsing, expands_definitions_and_keeps_calls) {
  Tandem *solver = tandem_new();
  size_t count = 0;
  const TandemCommand *commands =
      parse(solver,
            "(declare-sort U 0)(declare-fun f (Real Bool) (Array U Bool))"
            "(define-fun g ((n Int)) (Array U Bool) (f n (>= n 1)))"
            "(assert (= (g (- 7 1)) ((as const (Array U Bool)) true)))",
            &count);
  cr_assert_eq(count, 1);
  TandemExpressionParts equation = parts_of(solver, commands[0].expression);
  TandemExpression left = equation.arguments[0], right = equation.arguments[1];
  TandemExpressionParts call = parts_of(solver, left);
  cr_assert(call.kind == TANDEM_EXPRESSION_CALL && call.count == 2);
  cr_expect_str_eq(call.text, "f");
  TandemExpression number = call.arguments[0], comparison = call.arguments[1];
  cr_expect_eq(parts_of(solver, number).operation, TANDEM_TO_REAL);
  cr_expect_eq(parts_of(solver, parts_of(solver, comparison).arguments[0]).operation,
               TANDEM_SUBTRACT);
  cr_expect_eq(parts_of(solver, right).kind, TANDEM_EXPRESSION_CONSTANT_ARRAY);
  TandemSortParts array, index;
  cr_assert(tandem_sort_parts(solver, call.sort, &array) &&
            tandem_sort_parts(solver, array.index, &index));
  cr_expect(!array.name && array.element == TANDEM_BOOL);
  cr_expect_str_eq(index.name, "U");
  cr_assert(tandem_assert(solver, equation.term));
  cr_expect_str_eq(
      run_script(solver, "(declare-const u U)(check-sat-assuming ((not (select (g 6) u))))"),
      "unsat\n");
  tandem_delete(solver);
}

Test(parsing, a_script_with_an_error_has_no_effect) {
  Tandem *solver = tandem_new();
  size_t count = 0;
  cr_expect_null(
      parse(solver,
            "(set-logic QF_LRA)(set-option :global-declarations true)(declare-const x Int)"
            "(reset-assertions)(push 1)\n(assert y)",
            &count));
  cr_expect_str_eq(tandem_error(solver), "line 2 column 9: unknown constant 'y'");
  cr_expect_str_eq(run_script(solver, "(declare-const x Bool)(assert x)(check-sat)(get-value "
                                      "(1))(get-info :assertion-stack-levels)"),
                   "sat\n((1 1))\n(:assertion-stack-levels 0)\n");
  cr_assert(tandem_push(solver));
  cr_expect_null(parse(solver, "(pop 1)", &count));
  cr_expect_null(parse(solver, "(reset-assertions)", &count));
  cr_expect_str_eq(run_script(solver, "(pop 1)(check-sat-assuming ((not x)))"), "unsat\n");
  tandem_delete(solver);
}

Test(parsing, leaves_what_the_client_has_made) {
  Tandem *solver = tandem_new();
  size_t count = 0;
  run_script(solver, "(declare-const x Int)(define-fun positive () Bool (> x 0))");
  TandemTerm seven = tandem_integer(solver, 7);
  cr_expect_null(parse(
      solver,
      "(set-option :global-declarations true)(reset-assertions)(define-const y Int 1)(assert)",
      &count));
  cr_expect_null(parse(solver, "(reset-assertions)(push 2000000)", &count));
  cr_expect_str_eq(parts_of(solver, seven).text, "7");
  cr_expect_not(tandem_run(solver, "(simplify y)", NULL));
  run_script(solver, "(push 1)(declare-const z Int)");
  const TandemCommand *commands =
      parse(solver, "(set-option :global-declarations true)(declare-const y Int)(assert positive)",
            &count);
  cr_assert_eq(count, 2);
  cr_expect_eq(parts_of(solver, commands[1].expression).kind, TANDEM_EXPRESSION_TERM);
  cr_expect_str_eq(
      run_script(solver, "(pop 1)(declare-const z Bool)(check-sat-assuming (z positive))"),
      "sat\n");
  tandem_delete(solver);
}

Test(parsing, the_parts_of_a_quantifier_have_terms_of_their_own) {
  Tandem *solver = tandem_new();
  size_t count = 0;
  const TandemCommand *commands =
      parse(solver, "(assert (exists ((x Int) (p Bool)) (> x 0)))", &count);
  cr_assert_eq(count, 1);
  TandemExpressionParts whole = parts_of(solver, commands[0].expression);
  cr_assert(whole.kind == TANDEM_EXPRESSION_EXISTS && whole.count == 3);
  TandemExpression flag = whole.arguments[1], body = whole.arguments[2];
  cr_expect_eq(parts_of(solver, flag).kind, TANDEM_EXPRESSION_BOUND);
  cr_expect_str_eq(parts_of(solver, flag).text, "p");
  TandemTerm is_positive = parts_of(solver, body).term;
  cr_assert(tandem_assert(solver, whole.term) &&
            tandem_assert(solver, tandem_apply(solver, TANDEM_NOT, &is_positive, 1)));
  cr_expect_eq(tandem_check(solver, NULL, 0), TANDEM_SAT);
  tandem_delete(solver);
}
