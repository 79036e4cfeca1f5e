// The CDCL(T) loop on the master of a Benders decomposition, as an engine.
#pragma once

#include "hybrid/engines/engine.h"

// NULL unless decomposition_applies.
Engine *benders_engine_new(const Problem *problem, Context *context);
