// One check-sat, from assertions to a verified answer.
//
// A check is a function of the assertions that it is given and keeps nothing. The caller owns
// scopes and the last model, and passes assumptions as further assertions, so neither ever selects
// a weaker engine.
#pragma once

#include "core/context.h"
#include "core/terms/model.h"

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
  Terms *terms; // grows during the check and is left as it was
  const Term *assertions;
  int assertion_count;
  const Options *options;
  Statistics *statistics;
  Limits limits;
  const Model *guess; // if set, tried before anything else
} CheckRequest;

typedef struct {
  Answer answer;
  UnknownReason reason;
  Model model; // empty unless the answer is sat; the caller frees it
  uint64_t ticks;
  Witness witness; // for REASON_INVALID_LEMMA; without its solution
} CheckResult;

CheckResult check_satisfiability(const CheckRequest *request);
