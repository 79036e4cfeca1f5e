#include "sat/sat.h"
#include "tests/support/problems.h"

Test(activity, pops_the_most_active_and_then_the_oldest) {
  Activity activity = {.increment = 1};
  for (int boolean = 1; boolean <= 4; boolean++)
    activity_add(&activity);
  activity_bump(&activity, 2, 1);
  activity_decay(&activity);
  activity_bump(&activity, 4, 1);
  const int order[] = {4, 2, 1, 3, 0};
  for (int i = 0; i < COUNT_OF(order); i++)
    cr_expect_eq(activity_pop(&activity), order[i]);
  activity_free(&activity);
}

enum { BOOLEANS = 10, CLAUSES = 45 };

// A theory that holds clauses back, and gives them up as implications, conflicts and late lemmas.
typedef struct {
  Sat sat;
  Literal clauses[CLAUSES][3];
} HiddenClauses;

static void reveal(HiddenClauses *theory, int first, int end) {
  for (int i = first; i < end && !sat_has_lemmas(&theory->sat); i++) {
    IntVector causes = {0};
    Literal open = 0;
    for (int j = 0; j < 3; j++)
      if (sat_value(&theory->sat, theory->clauses[i][j]) < 0)
        VECTOR_PUSH(&causes, -theory->clauses[i][j]);
      else
        open = theory->clauses[i][j];
    if (!open)
      sat_add_conflict(&theory->sat, &causes);
    else if (causes.count == 2 && !sat_value(&theory->sat, open))
      sat_imply(&theory->sat, open, &causes);
    VECTOR_FREE(&causes);
  }
}

static void propagate(void *client) {
  reveal(client, CLAUSES / 3, 2 * CLAUSES / 3);
}
static void check_complete(void *client) {
  reveal(client, CLAUSES / 3, CLAUSES);
}
static void ignore(void *client) {
  (void)client;
}
static Literal keep_phase(void *client, Literal saved) {
  (void)client;
  return saved;
}

static bool is_satisfiable(const HiddenClauses *theory) {
  for (int bits = 0; bits < 1 << BOOLEANS; bits++) {
    bool all = true;
    for (int i = 0; all && i < CLAUSES; i++) {
      all = false;
      for (int j = 0; j < 3; j++)
        all |= (bits >> (abs(theory->clauses[i][j]) - 1) & 1) == (theory->clauses[i][j] > 0);
    }
    if (all)
      return true;
  }
  return false;
}

Test(sat, lazy_reasons_and_lemmas_agree_with_brute_force) {
  static const SatCallbacks callbacks = {.propagate = propagate,
                                         .backtracked = ignore,
                                         .check_complete = check_complete,
                                         .choose_phase = keep_phase,
                                         .before_decision = ignore,
                                         .restarted = ignore};
  TestContext test;
  Context *context = test_context(&test);
  test.options.restart_conflicts = 1;
  for (int round = 0; round < 300; round++) {
    HiddenClauses theory;
    sat_init(&theory.sat, context, (Decider)(round % 2), &callbacks, &theory);
    for (int i = 0; i < BOOLEANS; i++)
      sat_new_boolean(&theory.sat);
    for (int i = 0; i < CLAUSES; i++) {
      for (int j = 0, boolean = random_below(&context->random, BOOLEANS); j < 3; j++) {
        boolean = (boolean + random_between(&context->random, 1, 4)) % BOOLEANS;
        theory.clauses[i][j] = random_below(&context->random, 2) ? boolean + 1 : -boolean - 1;
      }
      if (i < CLAUSES / 3)
        sat_add_clause(&theory.sat, theory.clauses[i], 3);
    }
    cr_assert_eq(sat_solve(&theory.sat, &(IntVector){0}),
                 is_satisfiable(&theory) ? CADICAL_SAT : CADICAL_UNSAT, "round %d", round);
    sat_free(&theory.sat);
  }
  cr_expect(test.statistics.theory_propagations > 0 && test.statistics.restarts > 0);
}
