// Each mechanism is seen at work on the SAT solver's state, and is gone under its switch.
#include "hybrid/cdclt/state.h"
#include "hybrid/engines/cdclt/cooperation.h"
#include "tests/support/problems.h"

// The clauses are  x*y = 6,  not x*y <= 0 or not x <= 0,  and x <= 0 or `escape`.
enum { PRODUCT_IS_SIX = 1, PRODUCT_NOT_POSITIVE, X_NOT_POSITIVE, ESCAPE };

typedef struct {
  TestContext test;
  Problem problem;
  Cdclt *solver;
  Port port;
  Cooperation cooperation;
} Rig;

static void add_atom(Problem *problem, int monomial, Relation relation, int bound) {
  Linear form = {0};
  linear_add(&form, rational_of(1), monomial);
  int place = relation == RELATION_AT_MOST && monomial ? 0 : problem_add_form(problem, &form);
  problem_add_atom(problem, place, relation, rational_of(bound));
  linear_free(&form);
}

// If `contradictory`, the first atom is x*x = 6, which no integer meets.
static void rig_init(Rig *rig, const char *switched_off, bool contradictory) {
  Problem *problem = &rig->problem;
  Context *context = test_context(&rig->test);
  rig->port = (Port){0};
  rig->test.options.engine = ENGINE_HYBRID;
  rig->test.options.sls_percent = 100;
  rig->test.options.sls_phase_percent = 50;
  rig->test.options.sls_steps = 200;
  if (switched_off)
    cr_assert(option_set(&rig->test.options, option_find(switched_off), "false"));
  problem_init(problem);
  int x = problem_add_variable(problem, true), y = problem_add_variable(problem, true);
  int product = problem_add_product(problem, (int[]){x, contradictory ? x : y}, 2);
  add_atom(problem, product, RELATION_EQUAL, 6);
  add_atom(problem, product, RELATION_AT_MOST, 0);
  add_atom(problem, x, RELATION_AT_MOST, 0);
  problem_add_boolean(problem);
  problem_add_clause(problem, (Literal[]){PRODUCT_IS_SIX}, 1);
  problem_add_clause(problem, (Literal[]){-PRODUCT_NOT_POSITIVE, -X_NOT_POSITIVE}, 2);
  problem_add_clause(problem, (Literal[]){X_NOT_POSITIVE, ESCAPE}, 2);
  rig->solver = cdclt_new(problem, context, (CdcltSettings){0});
  cr_assert(cooperation_init(&rig->cooperation, rig->solver, problem, context, &rig->port));
}

static void rig_free(Rig *rig) {
  cdclt_delete(rig->solver);
  cooperation_free(&rig->cooperation);
  problem_free(&rig->problem);
}

// Conflicts that leave a clause open, and then a skeleton solution that wants a positive x.
static void reach_skeleton_solution(Rig *rig, int conflicts) {
  signed char *values = rig->solver->sat.values.items;
  values[PRODUCT_IS_SIX] = values[X_NOT_POSITIVE] = values[ESCAPE] = 0;
  rig->solver->sat.conflicts += (uint64_t)conflicts;
  cooperation_before_decision(&rig->cooperation);
  values[PRODUCT_IS_SIX] = values[ESCAPE] = 1;
  values[X_NOT_POSITIVE] = -1;
  cooperation_before_decision(&rig->cooperation);
}

static void restart(Rig *rig) {
  rig->solver->sat.restart_count++;
  cooperation_at_restart(&rig->cooperation);
}

static bool guided_search_solves(const char *switched_off, int conflicts) {
  Rig rig;
  rig_init(&rig, switched_off, false);
  reach_skeleton_solution(&rig, conflicts);
  const Searcher *guided = &rig.cooperation.guided;
  bool solved =
      rig.cooperation.solved_by == guided && rational_sign(guided->walker.best.values.items[0]) > 0;
  rig_free(&rig);
  return solved;
}

Test(cooperation, guided_search_follows_the_skeleton_once_the_difference_score_allows) {
  cr_expect(guided_search_solves(NULL, 4));
  cr_expect_not(guided_search_solves(NULL, 3));
  cr_expect_not(guided_search_solves("guided-sls", 4));
}

// A bit for each restart at which the search ran.
static uint32_t independent_searches(const char *switched_off) {
  Rig rig;
  rig_init(&rig, switched_off, true);
  rig.test.options.sls_steps_change = 0;
  uint32_t restarts = 0;
  for (int i = 1; i < 20; i++) {
    uint64_t before = rig.test.statistics.independent_sls_calls;
    restart(&rig);
    restarts |= (uint32_t)(rig.test.statistics.independent_sls_calls > before) << i;
  }
  rig_free(&rig);
  return restarts;
}

Test(cooperation, independent_search_runs_at_geometric_intervals) {
  cr_expect_eq(independent_searches(NULL), 1U << 1 | 1U << 3 | 1U << 7 | 1U << 15);
  cr_expect_eq(independent_searches("independent-sls"), 0);
}

Test(cooperation, independent_search_goes_on_in_slices_as_it_earns_them) {
  Rig rig;
  rig_init(&rig, NULL, true);
  rig.test.options.sls_percent = 50;
  rig.test.options.sls_steps = 1000000;
  uint64_t steps[3];
  for (int i = 0; i < 3; i++) {
    budget_spend(&rig.test.context.budget, i == 2 ? 1000000 : 0);
    cooperation_before_decision(&rig.cooperation);
    steps[i] = rig.test.statistics.sls_steps;
  }
  cr_expect(steps[0] > 0 && steps[1] == steps[0] && steps[2] > steps[1]);
  cr_expect_eq(rig.test.statistics.independent_sls_calls, 1);
  rig_free(&rig);
}

// How many of 100 restarts give the plain Boolean its phase in the guided search's best assignment.
// The other kinds of rephasing do so in one of four.
static int rephasings_from_search(const char *switched_off) {
  Rig rig;
  rig_init(&rig, switched_off, true);
  rig.test.options.independent_sls = false;
  reach_skeleton_solution(&rig, 4);
  const bool *truths = rig.cooperation.guided.walker.best.truths.items;
  int count = 0;
  for (int i = 0; i < 100; i++) {
    memset(rig.solver->sat.phases.items, 0, (size_t)rig.solver->sat.phases.count);
    restart(&rig);
    count += rig.solver->sat.phases.items[ESCAPE] * (truths[ESCAPE] ? 1 : -1) > 0;
    cr_assert_eq(rig.solver->sat.phases.items[PRODUCT_IS_SIX], 0);
  }
  rig_free(&rig);
  return count;
}

Test(cooperation, most_rephasings_follow_guided_search) {
  int count = rephasings_from_search(NULL);
  cr_expect(count > 60 && count < 90, "%d", count);
  cr_expect_lt(rephasings_from_search("sls-rephase"), 40);
  cr_expect_eq(rephasings_from_search("rephase"), 0);
}

static double activity_lead_of_the_hard_atom(const char *switched_off) {
  Rig rig;
  rig_init(&rig, switched_off, true);
  restart(&rig);
  double lead = rig.solver->sat.activity.scores.items[PRODUCT_IS_SIX] -
                rig.solver->sat.activity.scores.items[ESCAPE];
  rig_free(&rig);
  return lead;
}

Test(cooperation, conflict_frequency_raises_the_atom_that_stays_false) {
  cr_expect_gt(activity_lead_of_the_hard_atom(NULL), 190);
  cr_expect_eq(activity_lead_of_the_hard_atom("conflict-frequency"), 0);
}

Test(cooperation, a_call_that_a_restart_cuts_short_still_bumps) {
  Rig rig;
  rig_init(&rig, NULL, true);
  rig.test.options.sls_percent = 50;
  rig.test.options.sls_steps = 1000000;
  cooperation_before_decision(&rig.cooperation);
  cr_assert(rig.cooperation.is_independent_paused);
  cr_assert_eq(rig.solver->sat.activity.scores.items[PRODUCT_IS_SIX], 0);
  restart(&rig);
  cr_expect_gt(rig.solver->sat.activity.scores.items[PRODUCT_IS_SIX], 190);
  cr_expect_eq(rig.test.statistics.conflict_frequency_bumps, 1);
  rig_free(&rig);
}

Test(cooperation, atoms_take_the_phases_of_guided_search_on_request) {
  Rig rig;
  rig_init(&rig, "independent-sls", true);
  rig.test.options.atom_phases = true;
  rig.test.options.sls_phase_percent = 100;
  reach_skeleton_solution(&rig, 4);
  restart(&rig);
  const bool *truths = rig.cooperation.guided.walker.best.truths.items;
  for (int boolean = PRODUCT_IS_SIX; boolean <= ESCAPE; boolean++)
    cr_expect_geq(rig.solver->sat.phases.items[boolean] * (truths[boolean] ? 1 : -1), IMPOSED);
  rig_free(&rig);
}

Test(cooperation, a_plan_has_neither_guided_search_nor_rephasing) {
  Rig rig;
  rig_init(&rig, NULL, true);
  rig.test.options.engine = ENGINE_AUTO;
  reach_skeleton_solution(&rig, 4);
  for (int i = 0; i < 20; i++)
    restart(&rig);
  cr_expect_eq(rig.test.statistics.guided_sls_calls + rig.test.statistics.rephases, 0);
  cr_expect_gt(rig.test.statistics.conflict_frequency_bumps, 0);
  rig_free(&rig);
}
