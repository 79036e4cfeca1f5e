// The engine contract: an engine runs for a budget and reports an outcome.
//
// Work is counted in ticks, each meant to cost about 10 ns in every engine. Ticks alone decide when
// an engine pauses, so a run is reproducible. The clock can only end a check as a whole.
#pragma once

#include "core/support/hash_index.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum { OUTCOME_SAT, OUTCOME_UNSAT, OUTCOME_PAUSED, OUTCOME_GAVE_UP } Outcome;

typedef enum { CHECK_IDLE, CHECK_RUNNING, CHECK_INTERRUPTED } CheckState;

// What ends a check. Zero stands for no limit.
typedef struct {
  double deadline;     // by clock_seconds()
  double longest_step; // seconds between two polls: a guess at first, then the most so far
  uint64_t ticks;
  int64_t megabytes;          // resident in the process
  const HashIndex *table;     // if set, one whose next doubling could overshoot that
  const atomic_int *state;    // a CheckState that other threads may change
  const atomic_bool *is_over; // another thread has the answer
  // If set, called about once a second with the time that has passed.
  void (*report)(void *listener, double seconds);
  void *listener;
} Limits;

typedef enum { EXPIRY_NONE, EXPIRY_TIME, EXPIRY_MEMORY, EXPIRY_INTERRUPT } Expiry;

typedef struct {
  uint64_t ticks;       // spent so far; during an engine's turn, by that engine
  uint64_t other_ticks; // the rest
  uint64_t pause_at;    // the running engine pauses at its next safe point after this many ticks
  uint64_t next_poll;   // when to look at the limits again
  uint64_t poll_interval;
  double started, polled_at, memory_read_at, reported; // by clock_seconds()
  double worked_at;               // the thread's processor time at a recent poll
  MemoryUse first_memory, memory; // at the first and the latest reading
  int lenience; // steps that cannot be interrupted may be so many times their usual greatest size
  const atomic_bool *is_recalled; // if set, another thread can ask for a pause there
  Limits limits;
  Expiry expiry;
} Budget;

// Monotonic wall time.
double clock_seconds(void);

// A budget that never pauses.
static inline Budget budget_start(Limits limits) {
  return (Budget){.pause_at = UINT64_MAX, .lenience = 1, .limits = limits};
}
// A model that has been found is worth all the time that is left.
static inline Budget budget_for_model(const Budget *budget) {
  return budget_start((Limits){.deadline = budget->limits.deadline, .state = budget->limits.state});
}
static inline Limits limits_with_ticks(Limits limits, uint64_t at_most) {
  limits.ticks = limits.ticks && limits.ticks < at_most ? limits.ticks : at_most;
  return limits;
}
// The limits of a step that has a budget of its own.
static inline Limits budget_limits_left(const Budget *budget) {
  Limits limits = budget->limits;
  uint64_t spent = budget->ticks + budget->other_ticks;
  if (limits.ticks)
    limits.ticks = limits.ticks > spent ? limits.ticks - spent : 1;
  return limits;
}
void budget_poll(Budget *budget);
// Whether the process may grow by so much, within these limits and the system's.
bool limits_have_room(const Limits *limits, MemoryUse use, int64_t megabytes);

static inline void budget_spend(Budget *budget, int64_t ticks) {
  budget->ticks += (uint64_t)ticks;
}

// Whether the check has met a limit. Every long loop spends ticks and asks this.
static inline bool budget_expired(Budget *budget) {
  if (budget->ticks >= budget->next_poll)
    budget_poll(budget);
  return budget->expiry != EXPIRY_NONE;
}

// Whether a step that may last until this tick can go on.
static inline bool budget_allows(Budget *budget, uint64_t last_tick) {
  return budget->ticks < last_tick && !budget_expired(budget);
}

// Whether the running engine should return OUTCOME_PAUSED.
static inline bool budget_wants_pause(Budget *budget) {
  return budget->ticks >= budget->pause_at || budget_expired(budget) ||
         (budget->is_recalled && *budget->is_recalled);
}

// Sets the next pause for a part of an engine, and returns the old one for the caller to restore.
static inline uint64_t budget_pause_at(Budget *budget, uint64_t ticks) {
  uint64_t previous = budget->pause_at;
  budget->pause_at = ticks;
  return previous;
}

// Makes `ticks` count only the work of one engine, which has done this much, so that what it does
// depends on no other.
static inline void budget_count_from(Budget *budget, uint64_t ticks) {
  budget->other_ticks += budget->ticks - ticks;
  budget->next_poll = budget->ticks = ticks;
}

// A limit can cut any step short. A model is evaluated anyway, but nothing would catch a false
// refutation, so every function that can refute passes its outcome through here.
static inline Outcome budget_guard(const Budget *budget, Outcome outcome) {
  return outcome == OUTCOME_UNSAT && budget->expiry ? OUTCOME_PAUSED : outcome;
}
