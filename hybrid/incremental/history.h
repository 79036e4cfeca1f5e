// What the checks on one store of terms keep: the last model, and the incremental search.
//
// Invariants: the evaluator's values are those of the model, and it knows the first `verified`
// assertions to be true.
#pragma once

#include "core/support/backoff.h"
#include "core/terms/copier.h"
#include "core/terms/evaluator.h"
#include "hybrid/answer.h"
#include "hybrid/incremental/search.h"

typedef struct {
  Model model;
  Evaluator evaluator;
  int verified;
  Copier copier; // for patches; clear between them
  IncrementalSearch *incremental;
  Backoff patch_backoff, incremental_backoff;
  bool has_checked;     // a single check is better off without an incremental search
  uint64_t fresh_ticks; // what the last check that started from scratch took, unless it met a limit
} History;

// The parts keep the address of `history`.
void history_init(History *history, const Terms *terms);
void history_free(History *history);
// Leaves it ready for a first check.
void history_reset(History *history);
// Must follow terms_truncate, and the loss of all assertions but so many.
void history_truncate(History *history, int assertions);

// Takes over a candidate, and leaves it empty.
void history_adopt(History *history, Model *model);
// Sets a variable whose value has not been used.
void history_extend(History *history, Term variable, Real value);

// As `evaluate`, in the model.
bool history_evaluate(History *history, Term term, Budget *budget, Real *value);
// Sat, by this engine, if the model satisfies the formulas. Every `sat` comes from here.
CheckResult history_verify(History *history, Formulas formulas, Budget *budget, const char *engine);
