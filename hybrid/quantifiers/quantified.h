// Checks of formulas with quantifiers.
#pragma once

#include "core/context.h"
#include "hybrid/incremental/history.h"

// After sat, the history has the verified model.
CheckResult solve_quantified(Terms *terms, Formulas formulas, History *history, Context *context);
