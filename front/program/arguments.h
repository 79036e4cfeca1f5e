// The command line: Tandem's own options, and the flags by which clients start Z3.
#pragma once

#include "front/tandem.h"

enum { EXIT_COMMAND_FAILED = 1, EXIT_USAGE = 2 };

// What the arguments ask of the process. The rest goes to the solver.
typedef struct {
  const char *file;        // NULL for standard input
  const char *certificate; // NULL for none
  long process_seconds;    // -T; 0 for no limit
  bool z3_statistics;      // -st
  int link; // the descriptor that leads to tandem-cluster, whose private flag gives it; or 0
} Arguments;

// Ends the process after --help, --version or bad usage.
Arguments arguments_read(Tandem *solver, int count, char **words);
