// A walk over the cases of disjunctions. Once each disjunction has a case, the rest is one linear
// program, and its least sum of infeasibilities says how far that choice is from a model. The walk
// replaces the cases that the dual values blame, and accepts a change by simulated annealing. It
// follows DeepSoI (Wu, Zeljic, Katz and Barrett), which does this for the ReLUs of a network.
#pragma once

#include "hybrid/engines/engine.h"

// NULL unless the problem is linear and selection_init takes it.
Engine *cases_engine_new(const Problem *problem, Context *context);
