// Local search alone, as an engine.
#pragma once

#include "hybrid/engines/engine.h"

// NULL if the clauses alone contradict each other, or the budget expires.
Engine *sls_engine_new(const Problem *problem, Context *context);
