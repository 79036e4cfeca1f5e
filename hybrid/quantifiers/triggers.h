// Chooses the *triggers* of a denied quantifier: sets of lookups, which are applications and reads
// of arrays, that together bind all its variables. Ground terms that match a trigger give an
// instance (Detlefs, Nelson and Saxe, Simplify, 2005).
#pragma once

#include "core/support/budget.h"
#include "core/terms/terms.h"

// A formula that holds for all values of its variables.
typedef struct {
  Term formula;
  IntVector variables;
  IntVector triggers; // terms of KIND_PATTERN
} Axiom;

// Makes the axiom that denies a quantifier. Its triggers are those of the quantifier's patterns
// that bind all variables, or else inferred ones. It marks by index in `is_open` the terms that
// have a bound variable.
void axiom_init(Axiom *axiom, Terms *terms, Term quantifier, IntVector *is_open, Budget *budget);
void axiom_free(Axiom *axiom);

static inline bool is_lookup(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_APPLY || term_kind(terms, term) == KIND_SELECT;
}
// If the term is a sum whose one open summand has the coefficient 1 or -1, the place of that
// summand, and else 0.
int offset_place(const Terms *terms, const IntVector *is_open, Term term);
// The Bool variable for which the term is 1 or 0, or TERM_NONE.
Term indicated_variable(const Terms *terms, Term term);
