// Farkas' lemma, in Motzkin's form with strict inequalities, for *templates*: quantifiers that are
// linear in their own variables, and have free variables in the coefficients of those.
#pragma once

#include "core/support/budget.h"
#include "core/terms/terms.h"

// The quantifier has no patterns. The result is a formula without quantifiers, over the free
// variables and new multipliers, which implies that this existential quantifier is false. TERM_NONE
// if it is no template, or is too large. The formula says that each case of the body has a
// contradictory combination of its linear inequalities. Other literals are left out, and integers
// count as reals, so the converse need not hold.
Term farkas_denial(Terms *terms, Term quantifier, Budget *budget);
