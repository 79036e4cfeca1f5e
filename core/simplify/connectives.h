// Connectives built with the local simplifications that their operands allow.
#pragma once

#include "core/terms/terms.h"

// Reorders `operands`.
Term connect_and(Terms *terms, Term *operands, int count);
// The same for normal operands, which it overwrites. Where the result denies a disjunction, what
// all disjuncts require is taken out: `(a and b) or (a and c)` becomes `a and (b or c)`.
Term connect_factored(Terms *terms, Term *operands, int count);
Term connect_xor(Terms *terms, Term left, Term right);
// Of any sort.
Term connect_ite(Terms *terms, Term condition, Term then_term, Term else_term);
