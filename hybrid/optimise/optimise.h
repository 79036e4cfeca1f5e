// A check with objectives. Each is a term to make least; sat means that all optima are proven.
//
// The formulas are simplified once. Two searches then take turns at closing the interval of each
// objective, and each starts from the bounds that the other has reached. One is a CDCL(T) loop that
// lives through all objectives and gets their bounds as assumptions. The other runs the whole plan,
// local search included, under a bound that falls with each model.
#pragma once

#include "hybrid/check.h"
#include "hybrid/optimise/goals.h"

// After `unknown`, the result says whether the history has the best model so far.
CheckResult check_optimum(const CheckRequest *request, Goals *goals);
