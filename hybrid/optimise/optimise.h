// A check with objectives. Each is a term to make least; sat means that all optima are proven.
#pragma once

#include "hybrid/check.h"
#include "hybrid/optimise/goals.h"

// After `unknown`, the result says whether the history has the best model so far.
CheckResult check_optimum(const CheckRequest *request, Goals *goals);
