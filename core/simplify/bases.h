// Powers of sums that keep their base. Multiplied out, `(a + b + c)^3 < (a + b + d)^5` has dozens
// of monomials and no trace of why it holds; with a name for each base it compares two powers.
// Beside other products a power is multiplied out, since its summands may cancel against theirs.
// The choice is made once for a whole formula, so that equal powers get equal normal forms.
#pragma once

#include "core/terms/terms.h"

// Whether every product in the formulas is a multiple of a power, and one of those would have a
// long expansion.
bool should_keep_bases(const Terms *terms, const IntVector *formulas);
