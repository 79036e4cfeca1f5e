// The engines, by the choices of the `engine` option.
#pragma once

#include "hybrid/engines/engine.h"

// Makes the chosen engine, or returns NULL if it cannot take the problem. The choice is neither
// ENGINE_AUTO nor ENGINE_SPLIT, which run other engines themselves.
Engine *engine_new(EngineChoice choice, const Problem *problem, Context *context);
