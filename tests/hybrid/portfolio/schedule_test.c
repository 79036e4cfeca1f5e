#include "hybrid/portfolio/schedule.h"
#include "tests/support/problems.h"

static const uint64_t PERIOD = 2000000000;

// An engine that only uses up its turns.
typedef struct {
  Engine engine;
  Budget *budget;
  bool learns_little, gives_up;
} Idler;

static Outcome idle(Engine *engine) {
  Idler *idler = (Idler *)engine;
  budget_spend(idler->budget, (int64_t)(idler->budget->pause_at - idler->budget->ticks));
  engine->is_barren = idler->learns_little;
  return idler->gives_up ? OUTCOME_GAVE_UP : OUTCOME_PAUSED;
}

static void leave(Engine *engine) {
  (void)engine;
}

// In the next period, the first of two entries gets this part of the ticks.
static double part_of_first(Schedule *schedule) {
  Budget *budget = &schedule->context->budget;
  uint64_t before = schedule->members.items[0].ticks;
  budget->pause_at = budget->ticks + PERIOD;
  cr_assert_eq(schedule_run(schedule), OUTCOME_PAUSED);
  return (double)(schedule->members.items[0].ticks - before) / (double)PERIOD;
}

static void expect_parts(int share, bool gives_up, double before, double after) {
  TestContext test;
  Context *context = test_context(&test);
  Problem problem;
  Schedule schedule;
  Idler idlers[2];
  double seconds = 0;
  problem_init(&problem);
  schedule_init(&schedule, &problem,
                (Plan){{{.share = share}, {.share = 7, .twin = TWIN_SECOND}}, 2}, context);
  for (int i = 0; i < 2; i++) {
    idlers[i] = (Idler){.engine = {.run = idle, .destroy = leave, .seconds = &seconds},
                        .budget = &context->budget,
                        .gives_up = gives_up && !i};
    schedule.members.items[i].engine = &idlers[i].engine;
  }
  cr_expect_float_eq(part_of_first(&schedule), before, 0.01);
  idlers[1].learns_little = true;
  cr_expect_float_eq(part_of_first(&schedule), after, 0.01);
  cr_expect_eq(idlers[0].engine.twin, gives_up ? TWIN_NONE : TWIN_SECOND);
  cr_expect_eq(idlers[1].engine.twin, gives_up ? TWIN_SECOND : TWIN_NONE);
  schedule_free(&schedule);
  problem_free(&problem);
}

Test(schedule, a_barren_twin_leaves_its_role_and_most_of_its_share_to_the_first_entry) {
  expect_parts(4, false, 4.0 / 11, 9.0 / 11);
}

Test(schedule, an_heir_that_has_not_run_does_not_catch_up) {
  expect_parts(0, false, 0, 5.0 / 7);
}

Test(schedule, an_engine_that_has_given_up_inherits_nothing) {
  expect_parts(4, true, 0, 0);
}
