// A few formulas of a large store, copied into a small one and solved there. Simplification and the
// engines keep tables over a whole store, so only a copy is solved in time for its own size.
#pragma once

#include "hybrid/incremental/history.h"

// A smaller store is cheap enough as a whole.
enum { SMALLEST_STORE_FOR_EXCERPTS = 640 };

// There is one at a time, since it uses the history's copier.
typedef struct {
  History *history;
  bool keeps_known;    // whether a term whose value the history knows is copied as that value
  int latest_position; // on the evaluator's trail, of such a term other than a number
  bool has_array;
  Terms terms;
  IntVector formulas;
  Model model;         // after sat
  Evaluator evaluator; // its `reads` then has the points of functions on which the formulas depend
} Excerpt;

// The parts keep the address of `excerpt`.
void excerpt_init(Excerpt *excerpt, History *history, bool keeps_known);
void excerpt_free(Excerpt *excerpt);

// Copies the formulas from `first` on. Fails if they have more than `most` terms, or an array,
// whose value means nothing in another model.
bool excerpt_copy(Excerpt *excerpt, Formulas formulas, int first, int most, Budget *budget);
// Solves the copies from scratch on one thread, for at most so many ticks.
CheckResult excerpt_solve(Excerpt *excerpt, EngineChoice engine, uint64_t ticks, Context *outer);
// The ordinal that a function of the excerpt has in the history's store, by its own ordinal.
IntVector excerpt_original_functions(const Excerpt *excerpt);
// The variables of the history's store that a solution gives a value, in the order of their
// copying.
IntVector excerpt_unknowns(const Excerpt *excerpt);
// After sat: writes the solution into the history's model, where it is still to be verified.
void excerpt_write_back(const Excerpt *excerpt);
