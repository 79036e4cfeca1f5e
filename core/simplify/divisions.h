// Replaces div, mod, real division and floor by variables and the constraints that define them.
#pragma once

#include "core/terms/terms.h"

typedef struct {
  Term dividend, divisor;
  Term quotient;
  Term remainder; // TERM_NONE for the division of reals
} Division;

typedef VECTOR(Division) Divisions;

// These append the defining constraints, unsimplified. At a zero divisor, built-in functions give
// the values.
Division division_define(Terms *terms, bool is_integer, Term dividend, Term divisor,
                         IntVector *constraints);
Term floor_define(Terms *terms, Term argument, IntVector *constraints);

// Two divisions of one kind agree if their operands do.
Term divisions_agree(Terms *terms, const Division *first, const Division *second);
