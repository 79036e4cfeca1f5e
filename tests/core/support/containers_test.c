#include "core/support/budget.h"
#include "core/support/options.h"
#include "core/support/random.h"
#include "core/terms/terms.h"

#include <criterion/criterion.h>

static bool contains(const HashIndex *index, uint32_t hash, int id) {
  HASH_INDEX_FOR_MATCHES (slot, index, hash)
    if (slot->id == id)
      return true;
  return false;
}

Test(hash_index, agrees_with_an_array_under_collisions) {
  HashIndex index = {0};
  Random random = {2};
  bool present[200] = {0};
  for (int round = 0; round < 20000; round++) {
    int id = random_below(&random, COUNT_OF(present));
    uint32_t hash = (uint32_t)id % 23 * 0x3FU;
    cr_assert_eq(contains(&index, hash, id), present[id]);
    (present[id] ? hash_index_remove : hash_index_insert)(&index, hash, id);
    present[id] = !present[id];
    if (round % 97)
      continue;
    hash_index_truncate(&index, id);
    memset(present + id, 0, sizeof present - (size_t)id);
    uint32_t count = 0;
    for (int i = 0; i < id; i++)
      count += present[i];
    cr_assert_eq(index.count, count);
  }
  hash_index_free(&index);
}

Test(terms, equal_structure_is_one_term_until_it_is_truncated) {
  Terms terms;
  terms_init(&terms);
  Term x = terms_variable(&terms, SORT_INT), y = terms_variable(&terms, SORT_INT);
  int size = terms_size(&terms);
  Term first = terms_less_equal(&terms, x, y);
  cr_expect_eq(terms_less_equal(&terms, x, y), first);
  cr_expect_neq(terms_less_equal(&terms, y, x), first);
  terms_truncate(&terms, size);
  cr_expect_eq(terms_equal(&terms, x, y), first);
  cr_expect_neq(terms_less_equal(&terms, x, y), first);
  terms_free(&terms);
}

Test(options, take_only_values_in_range) {
  Options options = options_default();
  cr_expect(option_set(&options, option_find("timeout"), "1.5"));
  cr_expect(option_set(&options, option_find("engine"), "cdclt"));
  const char *wrong[][2] = {{"timeout", "-1"},      {"timeout", "nan"}, {"seed", "1.5"},
                            {"seed", "4294967296"}, {"engine", "cd"},   {"model", ""}};
  for (int i = 0; i < COUNT_OF(wrong); i++)
    cr_expect_not(option_set(&options, option_find(wrong[i][0]), wrong[i][1]), "%s", wrong[i][1]);
  cr_expect(options.timeout == 1.5 && options.engine == ENGINE_CDCLT && options.seed == 0);
}

Test(memory, sorting_agrees_with_counting) {
  Random random = {3};
  for (int count = 0; count < 1500; count += 1 + count / 4) {
    int items[1500], tally[64] = {0};
    for (int i = 0; i < count; i++)
      tally[items[i] = random_below(&random, COUNT_OF(tally))]++;
    sort_ints(items, count);
    for (int value = 0, place = 0; value < COUNT_OF(tally); value++)
      while (tally[value]--)
        cr_assert_eq(items[place++], value);
  }
}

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

static bool expires_after_a_step(double step, double seconds_left) {
  Budget budget = budget_start((Limits){.deadline = clock_seconds() + seconds_left});
  budget_poll(&budget);
  budget.polled_at -= step;
  budget_poll(&budget);
  return budget_expired(&budget);
}

Test(budget, no_step_starts_that_would_end_far_beyond_the_deadline) {
  cr_expect(expires_after_a_step(1000, 1500));
  cr_expect_not(expires_after_a_step(1000, 3000));
}

static bool expires_after_growing(int64_t megabytes, double limit, double seconds_left) {
  double deadline = clock_seconds() + seconds_left;
  Budget budget = budget_start((Limits){.deadline = deadline});
  budget_poll(&budget);
  budget.started = deadline - limit;
  budget.memory_read_at = deadline; // so that no real reading replaces this one
  budget.megabytes = megabytes;
  budget_poll(&budget);
  return budget_expired(&budget);
}

Test(budget, slow_freeing_is_foreseen_only_where_it_would_overrun_much) {
  cr_expect(expires_after_growing(500000, 10000, 1000));
  cr_expect_not(expires_after_growing(500000, 10000, 2000));
  cr_expect_not(expires_after_growing(500000, 100000, 1000));
  cr_expect_not(expires_after_growing(1000000, 1500, 1200));
}
