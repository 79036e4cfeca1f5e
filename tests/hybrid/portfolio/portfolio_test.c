#include "hybrid/portfolio/schedule.h"
#include "tests/support/problems.h"

Test(plan, each_engine_has_one_instance_in_each_of_its_seats) {
  Options options = options_default();
  for (int seed = 0; seed < 20; seed++) {
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 1 + seed % 2);
    Plan whole = plan_for(&problem, &options);
    int workers = 2 + seed, instances[MOST_ENTRIES] = {0}, counts[MOST_ENTRIES] = {0};
    for (int rank = 0; rank < workers; rank++) {
      Plan plan = plan_of_worker(&problem, &options, (Seat){.rank = rank, .count = workers});
      int everywhere = 0;
      for (int i = 0; i < plan.count; i++) {
        if (!plan.items[i].share)
          continue;
        cr_assert_eq(plan.items[i].seat.rank, instances[i]++);
        everywhere += (counts[i] = plan.items[i].seat.count) == workers;
      }
      cr_assert_eq(everywhere, 1);
    }
    for (int i = 0; i < whole.count; i++)
      cr_assert(instances[i] == counts[i] && !instances[i] == !whole.items[i].share);
    problem_free(&problem);
  }
}

Test(plan, a_disjunction_brings_in_the_splitting_of_signs) {
  Problem problem;
  problem_init(&problem);
  int x = problem_add_variable(&problem, false);
  int form = problem_add_form(&problem, &(Linear){&(Summand){rational_of(1), x}, 1, 1});
  Literal clause[] = {problem_add_atom(&problem, form, RELATION_AT_MOST, rational_of(0)),
                      problem_add_atom(&problem, form, RELATION_EQUAL, rational_of(1))};
  Options options = options_default();
  for (int length = 1; length <= 2; length++) {
    problem_add_clause(&problem, clause, length);
    Plan plan = plan_for(&problem, &options);
    cr_assert_eq(plan.items[1].engine, ENGINE_CDCLT_SIGNS);
    cr_expect_eq(plan.items[1].share > 0, length == 2);
  }
  problem_free(&problem);
}

// An engine that never answers, and that advances in each turn until it has had `stalls_at` ticks.
typedef struct {
  Engine engine;
  Budget *budget;
  uint64_t stalls_at;
  double seconds;
} Idler;

static Outcome idle(Engine *engine) {
  Idler *idler = (Idler *)engine;
  engine->progress += idler->budget->ticks < idler->stalls_at;
  budget_spend(idler->budget, (int64_t)(idler->budget->pause_at - idler->budget->ticks));
  return OUTCOME_PAUSED;
}

// The ticks of an engine that stalls early, in percent of those of one with the same share.
static uint64_t percent_of_stalled_engine(bool follows_progress) {
  TestContext test;
  Context *context = test_context(&test);
  Problem problem;
  problem_init(&problem);
  Schedule schedule;
  schedule_init(&schedule, &problem,
                (Plan){.items = {{.share = 1}, {.share = 1}},
                       .count = 2,
                       .follows_progress = follows_progress},
                context);
  Idler idlers[2];
  for (int i = 0; i < 2; i++) {
    idlers[i] = (Idler){.engine = {.run = idle, .seconds = &idlers[i].seconds},
                        .budget = &context->budget,
                        .stalls_at = i ? UINT64_MAX : 1000000};
    schedule.members.items[i].engine = &idlers[i].engine;
  }
  context->budget.pause_at = UINT64_C(20000000000);
  cr_assert_eq(schedule_run(&schedule), OUTCOME_PAUSED);
  uint64_t percent = 100 * schedule.members.items[0].ticks / schedule.members.items[1].ticks;
  schedule_free(&schedule);
  problem_free(&problem);
  return percent;
}

Test(schedule, a_stalled_engine_keeps_an_eighth_of_its_share) {
  cr_expect_float_eq(percent_of_stalled_engine(true), 12, 2);
  cr_expect_float_eq(percent_of_stalled_engine(false), 100, 2);
}

Test(schedule, an_engine_that_starts_from_scratch_again_and_again_stays_right) {
  static const EngineChoice engines[] = {ENGINE_MCSAT, ENGINE_CDCLT, ENGINE_BENDERS};
  int renewed = 0;
  for (int seed = 0; seed < 300; seed++) {
    TestContext test;
    Context *context = test_context(&test);
    Problem problem;
    Schedule schedule;
    Pool pool;
    random_problem(&problem, (uint64_t)seed, 2);
    pool_init(&pool, &problem);
    schedule_init(&schedule, &problem,
                  (Plan){.items = {{engines[seed % 3], .share = 1}}, .count = 1}, context);
    schedule.pool = &pool;
    Outcome outcome = OUTCOME_PAUSED;
    for (uint64_t ticks = 100; outcome == OUTCOME_PAUSED; ticks *= 2) {
      schedule.members.items[0].allowed_bytes = 0;
      context->budget.pause_at = context->budget.ticks + ticks;
      outcome = schedule_run(&schedule);
      renewed += !schedule.members.items[0].engine;
    }
    cr_assert_eq(outcome, has_solution(&problem) ? OUTCOME_SAT : OUTCOME_UNSAT, "seed %d", seed);
    schedule_free(&schedule);
    pool_free(&pool);
    problem_free(&problem);
  }
  cr_expect_gt(renewed, 300);
}
