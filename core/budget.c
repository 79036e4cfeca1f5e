#include "core/budget.h"

#include "core/memory.h"

#include <time.h>

enum { TICKS_BETWEEN_POLLS = 10000, POLLS_BETWEEN_MEMORY_READINGS = 16 };

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void budget_poll(Budget *budget) {
  const Limits *limits = &budget->limits;
  budget->next_poll = budget->ticks + TICKS_BETWEEN_POLLS;
  if (limits->state && *limits->state == CHECK_INTERRUPTED)
    budget->expiry = EXPIRY_INTERRUPT;
  else if ((limits->deadline > 0 && clock_seconds() >= limits->deadline) || (limits->ticks && budget->ticks >= limits->ticks))
    budget->expiry = EXPIRY_TIME;
  else if (limits->megabytes && ++budget->polls % POLLS_BETWEEN_MEMORY_READINGS == 0 && memory_resident_megabytes() >= limits->megabytes)
    budget->expiry = EXPIRY_MEMORY;
}
