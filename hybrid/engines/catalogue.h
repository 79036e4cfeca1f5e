// The engines, by the choices of the `engine` option.
#pragma once

#include "hybrid/engines/engine.h"

// For any choice but ENGINE_AUTO and ENGINE_SPLIT, which run these. NULL for a problem that the
// engine cannot take.
Engine *engine_new(EngineChoice choice, const Problem *problem, Context *context);
