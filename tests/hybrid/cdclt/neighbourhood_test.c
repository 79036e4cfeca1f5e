#include "hybrid/cdclt/neighbourhood.h"
#include "tests/support/problems.h"

// Whether some solution has these values, whatever its Booleans are.
static bool extends_to_solution(const Problem *problem, const int *values) {
  Assignment point;
  assignment_init(&point, problem);
  bool extends = false;
  for (int number = 0; !extends && set_point(&point, problem, number); number++) {
    extends = true;
    for (int variable = 0; variable < PROBLEM_VARIABLES; variable++)
      extends &= rational_is(point.values.items[variable], values[variable]);
    extends = extends && assignment_complete(&point, problem);
  }
  assignment_free(&point);
  return extends;
}

Test(neighbourhood, grows_only_from_a_wrong_guess_and_agrees_with_brute_force) {
  int right_guesses = 0, partly_kept = 0;
  for (int seed = 0; seed < 600; seed++) {
    TestContext test;
    Context *context = test_context(&test);
    context->random.state = (uint64_t)seed;
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 1 + seed % 3);
    Cdclt *solver = cdclt_new(&problem, context, (CdcltSettings){0});
    int values[PROBLEM_VARIABLES];
    IntVector guess = {0};
    for (int variable = 0; variable < PROBLEM_VARIABLES; variable++) {
      values[variable] = random_between(&context->random, -DOMAIN_RADIUS, DOMAIN_RADIUS);
      for (Side side = LOWER; side <= UPPER; side++)
        VECTOR_PUSH(&guess,
                    cdclt_bound(solver, variable, side, rational_of(values[variable]), false));
    }
    Outcome outcome = neighbourhood_search(solver, &guess, &context->random);
    cr_assert_eq(outcome, has_solution(&problem) ? OUTCOME_SAT : OUTCOME_UNSAT, "seed %d", seed);
    if (outcome == OUTCOME_SAT) {
      bool is_whole = guess.count == 2 * PROBLEM_VARIABLES;
      cr_assert_eq(is_whole, extends_to_solution(&problem, values), "seed %d", seed);
      FOR_EACH (literal, &guess) {
        SharedLiteral bound;
        cr_assert(cdclt_read_bound(solver, *literal, &bound));
        cr_assert(shared_literal_holds(bound, cdclt_model(solver)), "seed %d", seed);
      }
      right_guesses += is_whole;
      partly_kept += !is_whole && guess.count >= PROBLEM_VARIABLES;
    }
    VECTOR_FREE(&guess);
    cdclt_delete(solver);
    problem_free(&problem);
  }
  cr_expect(right_guesses > 10 && partly_kept > 100, "%d, %d", right_guesses, partly_kept);
}
