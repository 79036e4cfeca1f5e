#include "core/budget.h"

#include <time.h>

enum { TICKS_BETWEEN_POLLS = 10000 };

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

Budget budget_start(double seconds) {
  return (Budget){.pause_at = UINT64_MAX, .deadline = seconds > 0 ? clock_seconds() + seconds : 0};
}

void budget_poll(Budget *budget) {
  budget->next_poll = budget->ticks + TICKS_BETWEEN_POLLS;
  if (budget->deadline > 0 && clock_seconds() >= budget->deadline)
    budget->expired = true;
}
