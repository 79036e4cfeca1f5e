// What a series of projections shares (projection.h).
#pragma once

#include "core/terms/evaluator.h"

typedef struct {
  Terms *terms;
  Evaluator *evaluator; // its model gets values for the variables that projection makes
  Budget *budget;
  // The terms that a variable should make the argument of an application equal, if the model does.
  const IntVector *ground_arguments;
  int value_count; // how often a variable has been replaced by its plain value
} Projector;

// Whether the term is a formula that projection takes as a literal.
static inline bool term_is_atom(const Terms *terms, Term term) {
  TermKind kind = term_kind(terms, term);
  return kind == KIND_LESS_EQUAL || kind == KIND_EQUAL || kind == KIND_DISTINCT ||
         (kind == KIND_VARIABLE && term_sort(terms, term) == SORT_BOOL);
}
