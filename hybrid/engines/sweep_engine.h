// The sweep over small equations as an engine.
#pragma once

#include "hybrid/engines/engine.h"

// NULL where sweep_init fails.
Engine *sweep_engine_new(const Problem *problem, Context *context);
