// What a check comes to.
#pragma once

#include "core/problem/witness.h"
#include "core/support/budget.h"

typedef enum { ANSWER_SAT, ANSWER_UNSAT, ANSWER_UNKNOWN } Answer;

typedef enum {
  REASON_NONE,
  REASON_TIMEOUT,
  REASON_MEMORY,
  REASON_INTERRUPTED,
  REASON_INCOMPLETE,    // the chosen engines gave up
  REASON_TOO_LARGE,     // a number or a degree would exceed its limit
  REASON_INVALID_MODEL, // an engine's model failed the exact evaluation: a bug
  REASON_INVALID_LEMMA, // a clause excluded the witness: a bug
} UnknownReason;

typedef struct {
  Answer answer;
  UnknownReason reason;
  const char *engine; // what answered, or NULL
  uint64_t ticks;
  bool has_model;      // in the history, verified. An optimisation may have one without an answer.
  bool is_relaxed;     // a model that is still to be verified need not be one
  bool is_incremental; // the incremental search refuted the formulas, and knows which it needed
  Witness witness;     // for REASON_INVALID_LEMMA; without its solution
} CheckResult;

static inline CheckResult result_unknown(UnknownReason reason) {
  return (CheckResult){.answer = ANSWER_UNKNOWN, .reason = reason};
}

// After a step has failed. Unless a limit was met, a number grew too long.
static inline CheckResult result_of_failure(const Budget *budget) {
  return result_unknown((UnknownReason[]){[EXPIRY_NONE] = REASON_TOO_LARGE,
                                          [EXPIRY_TIME] = REASON_TIMEOUT,
                                          [EXPIRY_MEMORY] = REASON_MEMORY,
                                          [EXPIRY_INTERRUPT] = REASON_INTERRUPTED}[budget->expiry]);
}
