#include "core/deduction/deduction.h"
#include "core/deduction/degrees.h"
#include "core/deduction/narrowing.h"
#include "core/deduction/residues.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

Test(deduction, keeps_satisfiability) {
  int refuted = 0, narrowed = 0;
  for (uint64_t seed = 0; seed < 1500; seed++) {
    Problem problem;
    TestContext test;
    random_problem(&problem, seed, 3);
    int clauses = problem_clause_count(&problem);
    bool expected = has_solution(&problem), is_refuted = deduce(&problem, test_context(&test));
    cr_assert_eq(!is_refuted && has_solution(&problem), expected, "seed %d", (int)seed);
    refuted += is_refuted;
    narrowed += problem_clause_count(&problem) > clauses;
    problem_free(&problem);
  }
  cr_expect(refuted > 20 && narrowed > 10, "%d and %d", refuted, narrowed);
}

Test(deduction, refutes_nothing_once_the_budget_has_expired) {
  int withheld = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    Problem problem;
    TestContext unlimited, limited;
    random_problem(&problem, seed, 3);
    bool is_refutable = deduce(&problem, test_context(&unlimited));
    problem_free(&problem);
    for (uint64_t ticks = 1; is_refutable && ticks <= unlimited.context.budget.ticks + 1;
         ticks *= 2) {
      Context *context = test_context(&limited);
      context->budget.limits.ticks = ticks;
      budget_spend(&context->budget, 1);
      budget_poll(&context->budget);
      random_problem(&problem, seed, 3);
      bool is_refuted = deduce(&problem, context);
      cr_assert_eq(is_refuted, !context->budget.expiry, "seed %d, %d ticks", (int)seed, (int)ticks);
      withheld += !is_refuted;
      problem_free(&problem);
    }
  }
  cr_expect_gt(withheld, 20);
}

Test(deduction, an_empty_clause_refutes_only_within_the_budget) {
  Problem problem;
  problem_init(&problem);
  problem_add_clause(&problem, (Literal[]){0}, 0);
  TestContext test;
  Context *context = test_context(&test);
  cr_expect(deduce(&problem, context));
  context->budget.expiry = EXPIRY_TIME;
  cr_expect_not(deduce(&problem, context));
  problem_free(&problem);
}

// Each variable is defined by a product of earlier ones plus one of them, in shuffled order.
Test(deduction, degrees_through_definitions_agree_with_substitution) {
  enum { COUNT = 14, LIMIT = 60 };
  int beyond = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    Random random = {seed};
    Problem problem;
    problem_init(&problem);
    Literal units[COUNT] = {0};
    int degrees[COUNT] = {1}, highest = 1;
    for (int i = 0; i < COUNT; i++)
      problem_add_variable(&problem, seed % 2);
    for (int i = 1; i < COUNT; i++) {
      int factors[] = {i - 1, random_below(&random, i)};
      Summand sum[] = {{rational_of(1), factors[1]},
                       {rational_of(-1), i},
                       {rational_of(3), problem_add_product(&problem, factors, 2)}};
      units[i] = problem_add_atom(&problem, problem_add_form(&problem, &(Linear){sum, 3, 3}),
                                  RELATION_EQUAL, rational_of(1));
      int place = 1 + random_below(&random, i);
      SWAP(units[i], units[place]);
      highest = degrees[i] = degrees[factors[0]] + degrees[factors[1]];
    }
    for (int i = 1; i < COUNT; i++)
      problem_add_clause(&problem, &units[i], 1);
    cr_assert_eq(defined_degree(&problem, LIMIT), MIN(highest, LIMIT + 1));
    beyond += highest > LIMIT;
    problem_free(&problem);
  }
  cr_expect(beyond > 10 && beyond < 290, "%d", beyond);
}

static void expect_after_squarings(const char *rest, const char *replies) {
  Text script = {0};
  text_append(&script, "(declare-const v0 Int)");
  for (int i = 1; i <= 60; i++)
    text_format(&script, "(declare-const v%d Int)(assert (= v%d (* v%d v%d)))", i, i, i - 1, i - 1);
  text_append(&script, rest);
  expect_replies(text_string(&script), replies);
  VECTOR_FREE(&script);
}

Test(deduction, squarings_by_equations_get_a_brief_search) {
  expect_after_squarings("(assert (> v0 0))(check-sat)", "sat\n");
  expect_after_squarings("(assert (> v0 1))(assert (< v9 v8))(check-sat)", "unsat\n");
  expect_after_squarings("(assert (> v0 1))(check-sat)(get-info :reason-unknown)",
                         "unknown\n(:reason-unknown \"a number or a degree is too large\")\n");
}
