// Models and the exact evaluation of terms in them. Every `sat` rests on this file, so it shares no
// code with simplification.
#pragma once

#include "core/numbers/algebraic/real.h"
#include "core/support/budget.h"
#include "core/terms/terms.h"

// SMT-LIB leaves division by zero open, but it is a function of the dividend.
typedef struct {
  TermKind kind; // KIND_DIV, KIND_MOD or KIND_DIVIDE
  Real dividend, result;
} ZeroDivision;

// A zeroed model is valid. Whatever was never set is 0, or false; true is 1.
typedef struct {
  RealVector values; // by ordinal of variable
  VECTOR(ZeroDivision) zero_divisions;
  HashIndex division_index; // by dividend
} Model;

void model_free(Model *model);
void model_set(Model *model, int ordinal, Real value);
Real model_get(const Model *model, int ordinal);
// Forgets the variables from this ordinal on.
void model_truncate(Model *model, int variable_count);
// The first result given for a dividend stands.
void model_set_zero_division(Model *model, TermKind kind, Real dividend, Real result);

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
  IntVector stack;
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
