// The search for optima.
//
// The formulas are simplified once. Two searches then take turns at closing the interval of each
// goal, and each starts from the bounds that the other has reached. One is a CDCL(T) loop that
// lives through all goals and gets their bounds as assumptions. The other runs the whole plan,
// local search included, under a bound that falls with each model.
#pragma once

#include "hybrid/check.h"
#include "hybrid/optimise/goals.h"

// Narrows the ends of each goal to its optimum. Unless the goals are independent, it ends with sat
// after the first whose optimum no model attains, and leaves the later ones open. It leaves new
// terms in the store.
CheckResult optimiser_run(const CheckRequest *request, Goals *goals, Context *context);
