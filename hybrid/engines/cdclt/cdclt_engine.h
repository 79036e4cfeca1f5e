// The CDCL(T) loop as an engine, alone or with local search.
#pragma once

#include "hybrid/engines/engine.h"

Engine *cdclt_engine_new(const Problem *problem, Context *context);
// It splits on the sign of every form.
Engine *cdclt_signs_engine_new(const Problem *problem, Context *context);
// It cooperates with local search.
Engine *hybrid_engine_new(const Problem *problem, Context *context);
