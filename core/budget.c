#include "core/budget.h"

#include "core/memory.h"

#include <time.h>

enum { TICKS_BETWEEN_POLLS = 10000, POLLS_BETWEEN_MEMORY_READINGS = 32 };
static const double SECONDS_TO_FREE_A_MEGABYTE = 0.0008;

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void report_if_due(Budget *budget) {
  double now = clock_seconds();
  if (budget->started == 0)
    budget->started = budget->reported = now;
  if (now - budget->reported < 1)
    return;
  budget->reported = now;
  budget->limits.report(budget->limits.listener, now - budget->started);
}

static void read_memory(Budget *budget) {
  budget->megabytes = memory_resident_megabytes();
  if (!budget->first_megabytes)
    budget->first_megabytes = budget->megabytes;
}

// What a check has built must be freed before it answers, so a large one stops a little early.
static bool is_out_of_time(const Budget *budget) {
  double tidying =
      SECONDS_TO_FREE_A_MEGABYTE * (double)MAX(budget->megabytes - budget->first_megabytes, 0);
  return (budget->limits.deadline > 0 && clock_seconds() + tidying >= budget->limits.deadline) ||
         (budget->limits.ticks && budget->ticks >= budget->limits.ticks);
}

void budget_poll(Budget *budget) {
  const Limits *limits = &budget->limits;
  budget->next_poll = budget->ticks + TICKS_BETWEEN_POLLS;
  if (limits->report)
    report_if_due(budget);
  if ((limits->megabytes || limits->deadline > 0) &&
      ++budget->polls % POLLS_BETWEEN_MEMORY_READINGS == 0)
    read_memory(budget);
  if ((limits->state && *limits->state == CHECK_INTERRUPTED) ||
      (limits->is_over && *limits->is_over))
    budget->expiry = EXPIRY_INTERRUPT;
  else if (is_out_of_time(budget))
    budget->expiry = EXPIRY_TIME;
  else if (limits->megabytes && budget->megabytes >= limits->megabytes)
    budget->expiry = EXPIRY_MEMORY;
}
