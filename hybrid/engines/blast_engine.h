// Bit-blasting as an engine.
#pragma once

#include "hybrid/engines/engine.h"

// NULL unless blast_applies.
Engine *blast_engine_new(const Problem *problem, Context *context);
