#include "core/support/budget.h"

#include <criterion/criterion.h>

Test(budget, a_limit_in_ticks_is_met_exactly_whoever_spends_them) {
  Budget budget = budget_start((Limits){.ticks = 54321});
  budget_spend(&budget, 4321);
  budget_count_from(&budget, 0);
  while (!budget_expired(&budget))
    budget_spend(&budget, 1);
  cr_expect_eq(budget.ticks, 50000);
}

Test(budget, polls_come_sooner_when_ticks_are_slow) {
  Budget budget = budget_start((Limits){0});
  budget.poll_interval = 10000;
  budget.started = budget.polled_at = clock_seconds() - 1;
  budget_poll(&budget);
  cr_expect_lt(budget.next_poll, 10000);
}

static bool expires_after_a_step(double step, double paused, double seconds_left) {
  Budget budget = budget_start((Limits){.deadline = clock_seconds() + seconds_left});
  budget_poll(&budget);
  budget.memory = budget.first_memory = memory_use();
  budget.polled_at -= step + paused;
  budget.worked_at -= step;
  budget_poll(&budget);
  return budget_expired(&budget);
}

Test(budget, no_step_starts_that_would_end_far_beyond_the_deadline) {
  cr_expect(expires_after_a_step(1000, 0, 1500));
  cr_expect_not(expires_after_a_step(1000, 0, 3000));
}

Test(budget, a_pause_of_the_process_is_no_step) {
  cr_expect_not(expires_after_a_step(0.001, 1000, 1500));
}

static bool expires_after_growing(int64_t megabytes, int64_t own, double limit,
                                  double seconds_left) {
  double deadline = clock_seconds() + seconds_left;
  Budget budget = budget_start((Limits){.deadline = deadline});
  budget_poll(&budget);
  budget.started = deadline - limit;
  budget.memory_read_at = deadline; // so that no real reading replaces this one
  budget.memory = (MemoryUse){.resident = megabytes, .touched = own, .spare = INT64_MAX};
  budget_poll(&budget);
  return budget_expired(&budget);
}

Test(budget, slow_freeing_is_foreseen_only_where_it_would_overrun_much) {
  cr_expect(expires_after_growing(500000, 500000, 10000, 1000));
  cr_expect_not(expires_after_growing(500000, 500000, 10000, 2000));
  cr_expect_not(expires_after_growing(500000, 500000, 100000, 1000));
  cr_expect_not(expires_after_growing(1000000, 1000000, 1500, 1200));
}

Test(budget, the_memory_of_another_thread_takes_no_time_to_free) {
  cr_expect_not(expires_after_growing(500000, 10, 10000, 1000));
}

Test(budget, room_is_kept_for_a_table_that_is_about_to_double_and_under_a_limit_of_the_system) {
  MemoryUse use = {.resident = 90, .touched = 90, .spare = INT64_MAX};
  HashIndex table = {.mask = (1 << 22) - 1, .count = 1 << 20};
  Limits limits = {.megabytes = 100, .table = &table};
  cr_expect(limits_have_room(&limits, use, 5));
  cr_expect_not(limits_have_room(&limits, use, 10));
  table.count = (1 << 21) - 100;
  cr_expect_not(limits_have_room(&limits, use, 0));
  use.spare = 50;
  cr_expect_not(limits_have_room(&(Limits){0}, use, 0));
}
