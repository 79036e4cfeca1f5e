// The loop that reads a command, runs it and writes the reply.
#pragma once

#include "front/api/solver.h"

// Says whether every command succeeded. If not, the solver's error is the last one.
bool script_run(Tandem *solver, const TandemStreams *streams);
// A formula over the names in scope, or TERM_NONE with the solver's error.
Term script_read_formula(Tandem *solver, const char *text);

// The rest of a script that is in memory.
typedef struct {
  const char *bytes;
  size_t size;
} Unread;

// The `read` of streams whose context is an Unread.
size_t read_unread(void *context, char *buffer, size_t size);

// As tandem_parse. It leaves the commands in the solver's ParsedScript.
bool script_parse(Tandem *solver, const char *bytes, size_t size);
