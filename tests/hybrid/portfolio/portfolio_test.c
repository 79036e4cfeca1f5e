#include "hybrid/portfolio/schedule.h"
#include "tests/support/problems.h"

// x * y = number, with both above 1000.
static void factoring_problem(Problem *problem, int64_t number) {
  problem_init(problem);
  int factors[] = {problem_add_variable(problem, true), problem_add_variable(problem, true)};
  int product = problem_add_product(problem, factors, 2);
  for (int monomial = 0; monomial <= product; monomial++) {
    int form = problem_add_form(problem, &(Linear){&(Summand){rational_of(1), monomial}, 1, 1});
    Literal unit = monomial == product
                       ? problem_add_atom(problem, form, RELATION_EQUAL, rational_of(number))
                       : -problem_add_atom(problem, form, RELATION_AT_MOST, rational_of(1000));
    problem_add_clause(problem, &unit, 1);
  }
}

// Returns the place of the entry that answers, and gives its work.
static int find_winner(const Problem *problem, int thread, uint64_t *ticks) {
  TestContext test;
  Context *context = test_context(&test);
  Schedule schedule;
  Plan plan = thread < 0 ? plan_for(problem, context->options)
                         : plan_of_thread(problem, context->options, thread);
  // Starting behind others, or after them, must make no difference.
  budget_spend(&context->budget, thread < 0 ? 1000000 : 0);
  FOR_EACH (entry, &plan)
    entry->share *= entry->engine != ENGINE_SPLIT;
  schedule_init(&schedule, problem, plan, context);
  cr_assert_eq(schedule_run(&schedule), OUTCOME_SAT);
  int place = 0;
  while (schedule.members.items[place].engine != schedule.winner)
    place++;
  *ticks = schedule.members.items[place].ticks;
  schedule_free(&schedule);
  return place;
}

Test(threads, without_a_pool_an_engine_takes_the_same_steps_on_a_thread_of_its_own) {
  int later_entries = 0;
  Options options = options_default();
  static const int64_t primes[] = {1009, 2003, 3001};
  for (int i = 0; i < COUNT_OF(primes); i++) {
    Problem problem;
    factoring_problem(&problem, primes[i] * 10007);
    uint64_t together, apart;
    int place = find_winner(&problem, -1, &together);
    cr_assert_eq(find_winner(&problem, plan_for(&problem, &options).items[place].thread, &apart),
                 place);
    cr_assert_eq(together, apart);
    later_entries += place > 0;
    problem_free(&problem);
  }
  cr_expect(later_entries > 0);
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
