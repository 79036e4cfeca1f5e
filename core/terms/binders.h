// No variable is bound by two quantifiers of one formula, or is both bound and free. So a
// substitution captures none, and a bound variable can serve as its own Skolem constant.
#pragma once

#include "core/support/budget.h"
#include "core/terms/terms.h"

// By index of term: whether a quantifier among these terms binds it. The caller frees it.
IntVector mark_bound_variables(const Terms *terms, const IntVector *reached);

// The existential quantifier over these distinct free variables of the body. It binds new variables
// in their place, as do the quantifiers within it. TERM_NONE if the budget expires.
Term terms_abstract(Terms *terms, const IntVector *variables, Term body, Budget *budget);
