// No variable is bound by two quantifiers of one formula, or is both bound and free. So a
// substitution captures none, and a bound variable can serve as its own Skolem constant.
#pragma once

#include "core/support/budget.h"
#include "core/terms/terms.h"

// Appends the variables of a quantifier, and returns the place of its first pattern.
int append_bound_variables(const Terms *terms, Term quantifier, IntVector *variables);
// The existential quantifier over the variables, with the patterns if they are not NULL. Without a
// variable it is the body.
Term terms_exists(Terms *terms, Term body, const IntVector *variables, const IntVector *patterns);

// By index of term: whether a quantifier among these terms binds it. The caller frees it.
IntVector mark_bound_variables(const Terms *terms, const IntVector *reached);

// The existential quantifier over these distinct free variables of the body. It binds new variables
// in their place, as do the quantifiers within it. TERM_NONE if the budget expires.
Term terms_abstract(Terms *terms, const IntVector *variables, Term body, Budget *budget);

// Replaces each quantifier, from the innermost outward, by what the function makes of it and of its
// rewritten body. TERM_NONE if the function gives that, or the budget expires.
Term rewrite_quantifiers(Terms *terms, Term formula,
                         Term (*rewrite)(void *client, Term quantifier, Term body), void *client,
                         Budget *budget);
