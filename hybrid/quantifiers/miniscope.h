// Makes the scopes of quantifiers small, and removes the variables that an equation defines.
//
// An existential quantifier is distributed over a disjunction. In a conjunction, `x = t` puts t in
// the place of x. The conjuncts that then share no bound variable get separate quantifiers, and
// those without any get none.
#pragma once

#include "core/support/budget.h"
#include "core/terms/terms.h"

// An equivalent formula without patterns, or TERM_NONE if the budget expires. Unlike other
// formulas, it may bind a variable in several quantifiers, none of which is within another.
Term miniscope(Terms *terms, Term formula, Budget *budget);
