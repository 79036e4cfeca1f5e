// Model-based projection, after Bjørner and Janota (Playing with Quantified Satisfaction, 2015).
// From literals that hold in a model, it makes literals without some variables that also hold
// there, and that imply that those variables have values which satisfy the first.
//
// Over linear arithmetic, given literals have only finitely many projections. A variable that
// occurs in a product or an application is replaced by a term that has its value, for which that is
// not so.
#pragma once

#include "core/projection/projector.h"

// Appends the literals of the projection. The given ones need not be normal, and have no
// quantifier. It fails if the budget expires, if the projector has used too many plain values, if
// it needs an irrational value, or if no term has the value of a variable that is no number.
bool project(Projector *projector, const IntVector *literals, const IntVector *variables,
             IntVector *result);

// Whether the term is a formula that projection takes as a literal.
static inline bool term_is_atom(const Terms *terms, Term term) {
  TermKind kind = term_kind(terms, term);
  return kind == KIND_LESS_EQUAL || kind == KIND_EQUAL || kind == KIND_DISTINCT ||
         (kind == KIND_VARIABLE && term_sort(terms, term) == SORT_BOOL);
}
