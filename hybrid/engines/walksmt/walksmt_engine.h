// WalkSMT as an engine: Algorithm 2 of the paper, with the learning and filters of its Section 4.
#pragma once

#include "hybrid/engines/engine.h"

// NULL unless the problem is linear.
Engine *walksmt_engine_new(const Problem *problem, Context *context);
