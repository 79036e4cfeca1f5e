#include "core/budget.h"

#include "core/memory.h"

#include <time.h>

enum { TICKS_BETWEEN_POLLS = 10000, POLLS_BETWEEN_MEMORY_READINGS = 16 };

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

void budget_poll(Budget *budget) {
  const Limits *limits = &budget->limits;
  budget->next_poll = budget->ticks + TICKS_BETWEEN_POLLS;
  if (limits->report)
    report_if_due(budget);
  if ((limits->state && *limits->state == CHECK_INTERRUPTED) || (limits->is_over && *limits->is_over))
    budget->expiry = EXPIRY_INTERRUPT;
  else if ((limits->deadline > 0 && clock_seconds() >= limits->deadline) || (limits->ticks && budget->ticks >= limits->ticks))
    budget->expiry = EXPIRY_TIME;
  else if (limits->megabytes && ++budget->polls % POLLS_BETWEEN_MEMORY_READINGS == 0 && memory_resident_megabytes() >= limits->megabytes)
    budget->expiry = EXPIRY_MEMORY;
}
