// MCSat as an engine, guided by hill climbing as in Lipparini et al. (CADE 2025), Section 3.
#pragma once

#include "hybrid/engines/engine.h"

Engine *mcsat_engine_new(const Problem *problem, Context *context);
