// The splitting engine: it branches on the variables that make products linear, substitutes,
// simplifies again, and runs a portfolio briefly at each node.
#pragma once

#include "hybrid/engines/engine.h"
#include "hybrid/split/tree.h"

// Engines on several threads may work on one tree.
Engine *split_engine_new(const Problem *problem, Context *context, Tree *tree);
