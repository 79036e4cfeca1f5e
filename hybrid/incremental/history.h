// What the checks on one store of terms keep: the last model, and the incremental search.
//
// The values of the evaluator are always those of the model. The first assertions of the client are
// *verified*: the evaluator knows them to be true, so a check need not look at them. A change of
// the model rewinds the evaluator, and the assertions that lose their value are no longer verified.
#pragma once

#include "core/support/backoff.h"
#include "core/terms/copier.h"
#include "core/terms/evaluator.h"
#include "hybrid/answer.h"
#include "hybrid/incremental/search.h"

// In checks, of a step that keeps failing.
enum { LONGEST_REST = 63 };

typedef struct {
  Model model;
  Evaluator evaluator;
  IntVector marks; // for each verified assertion: how much of the trail it and those before need
  int64_t longest_value;     // no value or result in the model has more bits
  int64_t farthest_argument; // from 0, among the short ones in the tables of the model
  Copier copier;             // for excerpts; clear between them
  IncrementalSearch *incremental;
  Backoff patch_backoff, move_backoff, excerpt_backoff, incremental_backoff;
  bool has_checked;     // a single check is better off without an incremental search
  uint64_t fresh_ticks; // what the last check that started from scratch took, unless it met a limit
} History;

// The parts keep the address of `history`.
void history_init(History *history, const Terms *terms);
void history_free(History *history);
// Leaves it ready for a first check.
void history_reset(History *history);
// Must follow terms_truncate.
void history_truncate(History *history);
// Leaves at most so many assertions verified, and forgets the values that only the others needed.
void history_retreat(History *history, int assertions);

// Takes over a candidate, and leaves it empty.
void history_adopt(History *history, Model *model);
// These change a part of the model. They cost only the trail from the first changed value on.
void history_set_values(History *history, const IntVector *variables, const RealVector *values);
void history_set_result(History *history, int function, const Real *arguments, int count,
                        Real result);
// Drops the newest entries of the tables, as far as no known value depends on them.
void history_drop_unread_entries(History *history);

// As `evaluate`, in the model.
bool history_evaluate(History *history, Term term, Budget *budget, Real *value);
// Sat, by this engine, if the model satisfies the formulas. Every `sat` comes from here.
CheckResult history_verify(History *history, Formulas formulas, Budget *budget, const char *engine);
// The same for formulas whose `stacked` ones are the client's assertions, in the order in which
// they were made. It skips the verified ones, and extends them up to the first that is false.
CheckResult history_verify_changes(History *history, Formulas formulas, Budget *budget,
                                   const char *engine);
// Extends the verified assertions by those that the evaluator already knows to be true.
void history_catch_up(History *history, Formulas formulas);
