// The loop that reads a command, runs it and writes the reply.
#pragma once

#include "front/api/solver.h"

// Says whether every command succeeded. If not, the solver's error is the last one.
bool script_run(Tandem *solver, const TandemStreams *streams);
// A formula over the names in scope, or TERM_NONE with the solver's error.
Term script_read_formula(Tandem *solver, const char *text);

// Reads as the streams do, and moves past that.
size_t read_from_string(const char **rest, char *buffer, size_t size);

// As tandem_parse. It leaves the commands in the solver's ParsedScript.
bool script_parse(Tandem *solver, const char *bytes, size_t size);
