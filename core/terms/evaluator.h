// The exact evaluation of terms in a model. Every `sat` rests on this file, so it shares no code
// with simplification.
//
// The evaluator remembers values, and keeps a trail of the terms in the order in which they got
// one. A value depends only on terms that are earlier on the trail. So after a change of the model
// it is enough to rewind the trail to the first term that read what has changed.
#pragma once

#include "core/support/budget.h"
#include "core/terms/model.h"

// Initialise with `{.terms = ..., .model = ...}`.
typedef struct {
  const Terms *terms;
  Model *model;
  // If set, by ordinal: a term that gives the variable's value, or TERM_NONE. Without cycles.
  const IntVector *definitions;
  Budget *budget;      // may be NULL
  RealVector values;   // by index of term
  IntVector positions; // likewise: 1 + its place on the trail, or 0 if it has no value
  IntVector trail; // indices of terms; those that the store has lost since may still be among them
  Model reads;     // the points at which functions were looked up, in the order of the trail
  IntVector read_places; // for each of those, the length of the trail at its first look-up
  bool has_read_model;
  IntVector stack;
  RealVector operands; // borrowed, of the term at hand
} Evaluator;

void evaluator_free(Evaluator *evaluator);
// Must follow terms_truncate.
void evaluator_truncate(Evaluator *evaluator);

// Forgets all values but the first so many of the trail.
void evaluator_rewind(Evaluator *evaluator, int length);
// Follows a change of variables that come after the first `unchanged` terms of the trail. Numbers
// are computed anew in place, so it rewinds only to the first formula that changes its truth or
// term that is costly to follow. There are no definitions.
void evaluator_follow_variables(Evaluator *evaluator, int unchanged);
// The same for any change of the model, which may give its arrays other handles too.
void evaluator_follow(Evaluator *evaluator);

// The length of the trail up to and including the term, or 0 if the term has no value yet.
static inline int evaluator_position(const Evaluator *evaluator, Term term) {
  return int_map_get(&evaluator->positions, term_index(term));
}
// Whether `evaluate` would only look the value up. Those of all subterms are then known too.
static inline bool evaluator_knows(const Evaluator *evaluator, Term term) {
  return evaluator_position(evaluator, term) > 0;
}

// Points `value` at a number that the evaluator owns. Fails only at a quantifier, or if the budget
// expires, an Int variable has no integer, or an intermediate result would exceed
// RATIONAL_MAXIMUM_BITS or be an algebraic number of too high a degree.
bool evaluate(Evaluator *evaluator, Term term, Real *value);
