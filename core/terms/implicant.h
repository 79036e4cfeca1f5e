// The literals by which a model makes a formula true.
#pragma once

#include "core/terms/evaluator.h"

// Appends literals that hold in the evaluator's model and imply the formulas, which hold there too.
// It fails if the evaluation does.
bool append_implicant(Evaluator *evaluator, const Term *formulas, int count, IntVector *literals);
