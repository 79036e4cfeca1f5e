// Replaces div, mod, real division and floor by variables and the constraints that define them.
#pragma once

#include "core/terms/model.h"

typedef struct {
  Term dividend, divisor;
  Term quotient;
  Term remainder; // TERM_NONE for the division of reals
} Division;

typedef VECTOR(Division) Divisions;

// These append the defining constraints, unsimplified. They leave a zero divisor unconstrained.
Division division_define(Terms *terms, bool is_integer, Term dividend, Term divisor,
                         IntVector *constraints);
Term floor_define(Terms *terms, Term argument, IntVector *constraints);

// Division is a function, by zero too: two divisions of one kind agree if their operands do.
Term divisions_agree(Terms *terms, const Division *first, const Division *second,
                     bool only_at_zero);

// Records in `model` what the divisions by zero gave. Fails like `evaluate`.
bool divisions_complete_model(const Divisions *divisions, Evaluator *evaluator, Model *model);
