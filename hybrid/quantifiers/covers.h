// Quantifier elimination and interpolation. Both *cover* a formula by projections: while it has a
// model outside the cover, the literals that make it true there are projected, and join the cover
// as one more conjunction.
#pragma once

#include "core/context.h"
#include "core/terms/terms.h"

// Both return TERM_NONE if a limit is met, or if projection gives up, which over linear arithmetic
// it never does, and over the reals only if polynomials grow too large.

// An equivalent formula without quantifiers.
Term eliminate_quantifiers(Terms *terms, Term formula, Context *context);
// A formula over the variables that the two share, which the first implies and the second
// contradicts. Neither has a quantifier. It also fails if they have a common model.
Term interpolate(Terms *terms, Term first, Term second, Context *context);
