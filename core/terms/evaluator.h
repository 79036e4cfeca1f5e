// The exact evaluation of terms in a model. Every `sat` rests on this file, so it shares no code
// with simplification.
#pragma once

#include "core/support/budget.h"
#include "core/terms/model.h"

// Remembers values, so evaluator_follow must come after a change of the model. Initialise with
// `{.terms = ..., .model = ...}`.
typedef struct {
  const Terms *terms;
  const Model *model;
  // If set, by ordinal: a term that gives the variable's value, or TERM_NONE. Without cycles.
  const IntVector *definitions;
  Budget *budget;    // may be NULL
  RealVector values; // by index of term
  CharVector known;  // likewise
  bool has_read_model;
  IntVector stack;
  RealVector operands; // borrowed, of the term at hand
} Evaluator;

void evaluator_free(Evaluator *evaluator);
// Must follow terms_truncate.
void evaluator_truncate(Evaluator *evaluator);

// Takes this model from now on, and forgets the values that are not its own. There are no
// definitions.
void evaluator_follow(Evaluator *evaluator, const Model *model);

// Whether `evaluate` would only look the value up. Those of all subterms are then known too.
static inline bool evaluator_knows(const Evaluator *evaluator, Term term) {
  return term_index(term) < evaluator->known.count && evaluator->known.items[term_index(term)];
}

// Points `value` at a number that the evaluator owns. Fails only if the budget expires, an Int
// variable has no integer, or an intermediate result would exceed RATIONAL_MAXIMUM_BITS or be an
// algebraic number of too high a degree.
bool evaluate(Evaluator *evaluator, Term term, Real *value);
