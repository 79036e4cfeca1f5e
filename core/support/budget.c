#include "core/support/budget.h"

#include "core/support/memory.h"

#include <time.h>

enum { MOST_TICKS_BETWEEN_POLLS = 10000 };
static const double SECONDS_BETWEEN_POLLS = 0.001, SECONDS_BETWEEN_MEMORY_READINGS = 0.005,
                    SECONDS_TO_FREE_A_MEGABYTE = 0.0008;
// Small blocks in random order, such as clauses, can take this much longer to free. Making them
// takes several times longer still, so that freeing is never a large share of the limit.
static const double MORE_SECONDS_FOR_A_SCATTERED_MEGABYTE = 0.003, LARGEST_SHARE_OF_FREEING = 0.15;
// Half of the overrun that the manual allows, the greater of a fixed time and a share of the limit.
static const double HARMLESS_SECONDS = 0.05, HARMLESS_SHARE = 0.05;

// The part of the limit by which a table may overshoot it as it doubles, and how long before.
enum { OVERSHOOT_PERCENT = 15, ENTRIES_BETWEEN_POLLS = 5000 };
// Under a limit of the system: what stays free, besides half of what is in use.
enum { SPARE_MEGABYTES = 24 };

static double read_clock(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double clock_seconds(void) {
  return read_clock(CLOCK_MONOTONIC);
}

bool limits_have_room(const Limits *limits, MemoryUse use, int64_t megabytes) {
  int64_t doubling =
      limits->table ? hash_index_growth(limits->table, ENTRIES_BETWEEN_POLLS) >> 20 : 0;
  int64_t resident = use.resident + megabytes;
  if (limits->megabytes &&
      (resident >= limits->megabytes ||
       100 * (resident + doubling) > (100 + OVERSHOOT_PERCENT) * limits->megabytes))
    return false;
  // An allocation that fails aborts the process, and an array grows by half at once.
  return use.spare > megabytes + doubling + MIN(use.touched, use.resident) / 2 + SPARE_MEGABYTES;
}

static void report_if_due(Budget *budget, double now) {
  if (now - budget->reported < 1)
    return;
  budget->reported = now;
  budget->limits.report(budget->limits.listener, now - budget->started);
}

// A short check goes without a reading.
static void read_memory_if_due(Budget *budget, double now) {
  if (now - budget->memory_read_at < SECONDS_BETWEEN_MEMORY_READINGS)
    return;
  budget->memory_read_at = now;
  budget->memory = memory_use();
  if (!budget->first_memory.resident)
    budget->first_memory = budget->memory;
}

// Time in which the thread did not run is no part of a step.
static void time_step(Budget *budget, double now) {
  double worked_at = read_clock(CLOCK_THREAD_CPUTIME_ID);
  if (budget->worked_at != 0)
    budget->limits.longest_step = MAX(budget->limits.longest_step,
                                      MIN(now - budget->polled_at, worked_at - budget->worked_at));
  budget->worked_at = worked_at;
}

// Ticks can be far too cheap for what they count, as with long numbers. Polls then come sooner.
static void plan_next_poll(Budget *budget, double now) {
  bool is_late = now - budget->polled_at > SECONDS_BETWEEN_POLLS;
  budget->poll_interval = is_late ? budget->poll_interval / 8
                                  : MIN(2 * budget->poll_interval + 1, MOST_TICKS_BETWEEN_POLLS);
  budget->polled_at = now;
  budget->next_poll = budget->ticks + budget->poll_interval;
  // A limit in ticks must end the check at the same step in every run.
  if (budget->limits.ticks)
    budget->next_poll = MIN(budget->next_poll, budget->limits.ticks - budget->other_ticks);
}

// A large check stops early: what it has built must be freed before it answers, and a pass over
// the whole formula cannot be cut short. Arrays grow by doubling, and so may the next such step.
static double seconds_to_stop(const Budget *budget) {
  const Limits *limits = &budget->limits;
  double allowed = limits->deadline - budget->started;
  int64_t growth = budget->memory.resident - budget->first_memory.resident;
  // The host's other threads may have caused some of it.
  int64_t own = budget->memory.touched - budget->first_memory.touched;
  double megabytes = (double)MAX(MIN(growth, own), 0);
  double slow_freeing =
      MIN(MORE_SECONDS_FOR_A_SCATTERED_MEGABYTE * megabytes, LARGEST_SHARE_OF_FREEING * allowed);
  double risk = MAX(2 * limits->longest_step, slow_freeing);
  double harmless = MAX(HARMLESS_SECONDS, HARMLESS_SHARE * allowed);
  return SECONDS_TO_FREE_A_MEGABYTE * megabytes + MAX(risk - harmless, 0);
}

static bool is_out_of_time(const Budget *budget, double now) {
  double deadline = budget->limits.deadline;
  return (deadline > 0 && now + seconds_to_stop(budget) >= deadline) ||
         (budget->limits.ticks && budget->ticks + budget->other_ticks >= budget->limits.ticks);
}

void budget_poll(Budget *budget) {
  const Limits *limits = &budget->limits;
  double now = clock_seconds();
  if (budget->started == 0)
    budget->started = budget->polled_at = budget->memory_read_at = budget->reported = now;
  if (limits->deadline > 0 && budget->memory.resident)
    time_step(budget, now);
  plan_next_poll(budget, now);
  if (limits->report)
    report_if_due(budget, now);
  read_memory_if_due(budget, now);
  if ((limits->state && *limits->state == CHECK_INTERRUPTED) ||
      (limits->is_over && *limits->is_over))
    budget->expiry = EXPIRY_INTERRUPT;
  else if (is_out_of_time(budget, now))
    budget->expiry = EXPIRY_TIME;
  else if (budget->memory.resident && !limits_have_room(limits, budget->memory, 0))
    budget->expiry = EXPIRY_MEMORY;
}
