// Powers of sums that keep their base. Multiplied out, `(a + b + c)^3 < (a + b + d)^5` has dozens
// of monomials and no trace of why it holds; with a name for each base it compares two powers. A
// power that stands among other products is multiplied out after all, since its summands may cancel
// against theirs.
#pragma once

#include "core/terms/polynomial.h"

// Whether the product of these normal terms is a power of a sum that should keep its base.
bool keeps_base(const Terms *terms, const Term *factors, int count);
// Multiplies out the powers of sums in a polynomial, unless all its products are powers. The result
// need not be normal.
void expand_bases_if_mixed(Terms *terms, Polynomial *polynomial);
