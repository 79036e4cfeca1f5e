#include "sat/sat.h"
#include "tests/support/problems.h"

Test(activity, pops_the_most_active_and_then_the_oldest) {
  Activity activity = {.increment = 1};
  for (int boolean = 1; boolean <= 4; boolean++)
    activity_add(&activity);
  activity_bump(&activity, 2, 1);
  activity_decay(&activity, 0.95);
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
  bool has_backtracked; // since propagation last came to rest
  Literal decision;     // the last one, until we have seen whether CaDiCaL took it
  int decision_level, first_decided;
  int blind_decisions, ignored_decisions;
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
      sat_imply(&theory->sat, open, theory, (Token)i);
    VECTOR_FREE(&causes);
  }
}

static void explain(Implication implication, IntVector *causes) {
  const HiddenClauses *theory = implication.theory;
  for (int j = 0; j < 3; j++)
    if (theory->clauses[implication.token][j] != implication.literal)
      VECTOR_PUSH(causes, -theory->clauses[implication.token][j]);
}

static void propagate(void *client) {
  HiddenClauses *theory = client;
  const Sat *sat = &theory->sat;
  if (theory->decision && sat_level(sat) == theory->decision_level)
    theory->ignored_decisions +=
        sat->trail.items[VECTOR_LAST(&sat->level_starts)] != theory->decision;
  theory->decision = 0;
  theory->has_backtracked = false;
  reveal(theory, CLAUSES / 3, 2 * CLAUSES / 3);
}
static void backtracked(void *client) {
  HiddenClauses *theory = client;
  theory->decision = 0;
  theory->has_backtracked = true;
}
static void check_complete(void *client) {
  HiddenClauses *theory = client;
  for (int boolean = 1; boolean <= BOOLEANS; boolean++)
    cr_assert(sat_value(&theory->sat, boolean), "Boolean %d is open", boolean);
  reveal(theory, CLAUSES / 3, CLAUSES);
}
static void ignore(void *client) {
  (void)client;
}
static Literal keep_phase(void *client, Literal saved) {
  HiddenClauses *theory = client;
  theory->blind_decisions += theory->has_backtracked;
  theory->decision = saved;
  theory->decision_level = sat_level(&theory->sat) + 1;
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

static void hide_random_clauses(HiddenClauses *theory, Context *context, Decider decider) {
  static const SatCallbacks callbacks = {.propagate = propagate,
                                         .explain = explain,
                                         .backtracked = backtracked,
                                         .check_complete = check_complete,
                                         .choose_phase = keep_phase,
                                         .before_decision = ignore,
                                         .restarted = ignore};
  *theory = (HiddenClauses){0};
  sat_init(&theory->sat, context, decider, &callbacks, theory);
  for (int i = 0; i < BOOLEANS; i++)
    sat_new_boolean(&theory->sat);
  for (int i = 0; i < CLAUSES; i++) {
    for (int j = 0, boolean = random_below(&context->random, BOOLEANS); j < 3; j++) {
      boolean = (boolean + random_between(&context->random, 1, 4)) % BOOLEANS;
      theory->clauses[i][j] = random_below(&context->random, 2) ? boolean + 1 : -boolean - 1;
    }
    if (i < CLAUSES / 3)
      sat_add_clause(&theory->sat, theory->clauses[i], 3);
  }
}

static bool agrees_with_brute_force(HiddenClauses *theory) {
  return sat_solve(&theory->sat, &(IntVector){0}) ==
         (is_satisfiable(theory) ? OUTCOME_SAT : OUTCOME_UNSAT);
}

Test(sat, lazy_reasons_and_lemmas_agree_with_brute_force) {
  TestContext test;
  Context *context = test_context(&test);
  test.options.restart_conflicts = 1;
  for (int round = 0; round < 300; round++) {
    HiddenClauses theory;
    hide_random_clauses(&theory, context, (Decider)(round % 3));
    cr_assert(agrees_with_brute_force(&theory), "round %d", round);
    sat_free(&theory.sat);
  }
  cr_expect(test.statistics.theory_propagations > 0 && test.statistics.restarts > 0);
}

// CaDiCaL 3 aborts at a decision on an assigned Boolean. This test holds any version to that rule.
Test(sat, decides_only_on_a_trail_that_is_fully_propagated) {
  TestContext test;
  Context *context = test_context(&test);
  test.options.restart_conflicts = 1;
  for (int round = 0; round < 300; round++) {
    HiddenClauses theory;
    hide_random_clauses(&theory, context, DECIDER_OWN);
    theory.sat.may_decide_assigned = false;
    cr_assert(agrees_with_brute_force(&theory), "round %d", round);
    cr_assert_eq(theory.blind_decisions, 0, "round %d", round);
    cr_assert_eq(theory.ignored_decisions, 0, "round %d", round);
    sat_free(&theory.sat);
  }
  cr_expect_gt(test.statistics.restarts, 0);
}

// The Boolean's truth in a fixed pattern, which stands for the values of a theory.
static Literal odd_ones_are_true(void *client, Literal proposed) {
  (void)client;
  return abs(proposed) % 2 ? abs(proposed) : -abs(proposed);
}

static void expect_phases_of_the_theory(void *client) {
  HiddenClauses *theory = client;
  const Sat *sat = &theory->sat;
  FOR_EACH (start, &sat->level_starts)
    cr_assert_eq(sat->trail.items[*start], odd_ones_are_true(client, sat->trail.items[*start]));
  reveal(theory, CLAUSES / 3, CLAUSES);
}

Test(sat, the_theory_sees_only_its_own_phases_though_cadical_picks_the_booleans) {
  TestContext test;
  Context *context = test_context(&test);
  for (int round = 0; round < 300; round++) {
    HiddenClauses theory;
    hide_random_clauses(&theory, context, DECIDER_MIXED);
    SatCallbacks callbacks = *theory.sat.callbacks;
    callbacks.choose_phase = odd_ones_are_true;
    callbacks.propagate = expect_phases_of_the_theory;
    theory.sat.callbacks = &callbacks;
    theory.sat.urgent.count = 0; // so that CaDiCaL picks from the start
    cr_assert(agrees_with_brute_force(&theory), "round %d", round);
    sat_free(&theory.sat);
  }
  cr_expect_gt(test.statistics.decisions, 300);
}

static Literal stop_at_first_decision(void *client, Literal proposed) {
  HiddenClauses *theory = client;
  theory->first_decided = theory->first_decided ? theory->first_decided : abs(proposed);
  sat_stop(&theory->sat);
  return proposed;
}

Test(sat, a_bumped_boolean_is_decided_first_under_every_decider) {
  TestContext test;
  Context *context = test_context(&test);
  for (int round = 0; round < 3 * BOOLEANS; round++) {
    HiddenClauses theory;
    hide_random_clauses(&theory, context, (Decider)(round / BOOLEANS));
    SatCallbacks callbacks = *theory.sat.callbacks;
    callbacks.choose_phase = stop_at_first_decision;
    theory.sat.callbacks = &callbacks;
    sat_bump(&theory.sat, 1 + round % BOOLEANS, 1);
    sat_solve(&theory.sat, &(IntVector){0});
    cr_expect_eq(theory.first_decided, 1 + round % BOOLEANS, "round %d", round);
    sat_free(&theory.sat);
  }
}

Test(sat, an_early_check_finds_every_relevant_boolean_assigned) {
  TestContext test;
  Context *context = test_context(&test);
  for (int round = 0; round < 1000; round++) {
    HiddenClauses theory;
    hide_random_clauses(&theory, context, DECIDER_OWN);
    // With all clauses in sight, a decision can meet a conflict before the theory hears of it.
    for (int i = CLAUSES / 3; i < CLAUSES; i++)
      sat_add_clause(&theory.sat, theory.clauses[i], 3);
    theory.sat.skips_stale = true;
    for (int boolean = 1; boolean <= BOOLEANS; boolean++)
      theory.sat.is_essential.items[boolean] = true;
    cr_assert(agrees_with_brute_force(&theory), "round %d", round);
    sat_free(&theory.sat);
  }
}
