#include "hybrid/cdclt/neighbourhood.h"
#include "tests/support/problems.h"
#include "theory/internaliser.h"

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

// A theory that assumes one literal until a refutation needs it.
typedef struct {
  Theory theory;
  Sat *sat;
  Literal assumption;
} Restriction;

static void assume_restriction(Theory *theory, IntVector *assumptions) {
  if (((Restriction *)theory)->assumption)
    VECTOR_PUSH(assumptions, ((Restriction *)theory)->assumption);
}

static bool relax_restriction(Theory *theory, bool is_refuted) {
  Restriction *restriction = (Restriction *)theory;
  if (!is_refuted || !restriction->assumption ||
      !sat_failed(restriction->sat, restriction->assumption))
    return false;
  restriction->assumption = 0;
  return true;
}

static Theory *restriction_new(Internaliser *internaliser, void *argument) {
  static const TheoryTable table = {.assume = assume_restriction, .relax = relax_restriction};
  Restriction *restriction = argument;
  *restriction = (Restriction){.theory.table = &table, .sat = internaliser->sat};
  return &restriction->theory;
}

Test(neighbourhood, gives_up_a_guess_before_a_theory_gives_up_its_assumption) {
  for (int is_wrong_alone = 0; is_wrong_alone < 2; is_wrong_alone++) {
    TestContext test;
    Context *context = test_context(&test);
    Problem problem;
    problem_init(&problem);
    Restriction restriction;
    Cdclt *solver =
        cdclt_new(&problem, context,
                  (CdcltSettings){.extra_theory = restriction_new, .extra_argument = &restriction});
    IntVector guess = {0};
    VECTOR_PUSH(&guess, cdclt_new_boolean(solver));
    restriction.assumption = cdclt_new_boolean(solver);
    cdclt_add_clause(solver, (Literal[]){-restriction.assumption, -guess.items[0]},
                     2 - is_wrong_alone);
    cr_expect_eq(neighbourhood_search(solver, &guess, &context->random), OUTCOME_SAT);
    cr_expect_eq(guess.count, is_wrong_alone);
    cr_expect_eq(!restriction.assumption, is_wrong_alone);
    VECTOR_FREE(&guess);
    cdclt_delete(solver);
    problem_free(&problem);
  }
}
