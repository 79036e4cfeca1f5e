// The engine contract: an engine runs for a budget and reports an outcome.
//
// Work is counted in ticks, each meant to cost about 10 ns in every engine. Ticks alone decide when
// an engine pauses, so a run is reproducible. The clock can only end a check as a whole.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum { OUTCOME_SAT, OUTCOME_UNSAT, OUTCOME_PAUSED, OUTCOME_GAVE_UP } Outcome;

typedef struct {
  uint64_t ticks;     // spent so far
  uint64_t pause_at;  // the running engine pauses at its next safe point after this many ticks
  uint64_t next_poll; // when to read the clock again
  double deadline;    // by clock_seconds(); 0 for none
  bool expired;
} Budget;

// Monotonic wall time.
double clock_seconds(void);

// A budget that never pauses and expires after `seconds`, or never if that is 0.
Budget budget_start(double seconds);
void budget_poll(Budget *budget);

static inline void budget_spend(Budget *budget, int64_t ticks) {
  budget->ticks += (uint64_t)ticks;
}

// Whether the check is out of time. Every long loop spends ticks and asks this.
static inline bool budget_expired(Budget *budget) {
  if (budget->ticks >= budget->next_poll)
    budget_poll(budget);
  return budget->expired;
}

// Whether the running engine should return OUTCOME_PAUSED.
static inline bool budget_wants_pause(Budget *budget) {
  return budget->ticks >= budget->pause_at || budget_expired(budget);
}
