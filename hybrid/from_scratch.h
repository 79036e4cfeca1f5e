// Solving from nothing: simplification of all formulas together, and then the engines.
#pragma once

#include "core/context.h"
#include "core/terms/model.h"
#include "hybrid/answer.h"

// With sat, it fills an empty model, which is still to be verified. It leaves new terms behind.
CheckResult solve_from_scratch(Terms *terms, const Term *formulas, int count, Context *context,
                               Model *model);
