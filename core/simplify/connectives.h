// Connectives built with the local simplifications that their operands allow.
#pragma once

#include "core/terms.h"

// Reorders `operands`.
Term connect_and(Terms *terms, Term *operands, int count);
Term connect_xor(Terms *terms, Term left, Term right);
// Of any sort.
Term connect_ite(Terms *terms, Term condition, Term then_term, Term else_term);
