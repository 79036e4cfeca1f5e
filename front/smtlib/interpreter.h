// The loop that reads a command, runs it and writes the reply.
#pragma once

#include "front/tandem.h"

// Says whether every command succeeded. If not, the solver's error is the last one.
bool script_run(Tandem *solver, const TandemStreams *streams);
