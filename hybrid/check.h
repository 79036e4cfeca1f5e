// One check-sat, from assertions to a verified answer.
//
// The live search goes first, for a budget in proportion to the formula. If that gives no answer,
// the check simplifies all formulas together and runs the whole plan, so neither a scope nor an
// assumption ever selects a weaker engine.
#pragma once

#include "core/context.h"
#include "core/terms/model.h"
#include "hybrid/live/live.h"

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

// What the checks on one store of terms keep. A zeroed one is ready for the first.
typedef struct {
  Live *live;
  Evaluator evaluator;   // of the last model that was verified
  bool has_checked;      // a single check is better off without a live search
  int skips, next_skips; // checks for which the live search rests, now and after its next failure
  uint64_t fresh_ticks;  // what the last check that started afresh took, unless it met a limit
} History;

// Leaves it ready for a first check.
void history_free(History *history);
// Must follow terms_truncate.
void history_truncate(History *history);

typedef struct {
  Terms *terms; // grows during the check and is left as it was
  Formulas formulas;
  History *history;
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
  bool is_live;    // the live search refuted the formulas, and knows which it needed
  Witness witness; // for REASON_INVALID_LEMMA; without its solution
} CheckResult;

CheckResult check_satisfiability(const CheckRequest *request);
