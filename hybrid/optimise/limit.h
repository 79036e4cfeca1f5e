// The goals that rank after one whose optimum no model attains.
//
// Such a goal is optimised in the limit: its optimum is the best value that it has or approaches
// along a sequence of models in which every earlier goal tends to its own optimum. Over hyperreal
// numbers (hyperreal.h), such a sequence is one model, so an ordinary optimisation finds that
// value. With products this gives only an upper end. It is the optimum if nothing better exists
// among the models that are close to the earlier optima.
#pragma once

#include "hybrid/check.h"
#include "hybrid/optimise/goals.h"

// The first `settled` goals have their optima, and the history has a model.
CheckResult optimise_in_the_limit(const CheckRequest *request, Goals *goals, int settled,
                                  Context *context);
