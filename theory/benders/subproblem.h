// Solves a block at the master's candidate over the integers, by branch and bound.
#pragma once

#include "theory/benders/cut.h"

// Initialise all fields. The cut may be zeroed if the block has no parameter and no guard; a
// conflict is then not explained.
typedef struct {
  const Block *block;
  Context *context;
  RationalVector *values; // by column: tried first, and the solution after sat
  int64_t nodes;          // that may still be opened; with none, only the relaxation is solved
  Cut cut;                // after unsat
} Subproblem;

// Gives up when it is out of nodes, and pauses if the budget expires.
Outcome subproblem_solve(Subproblem *subproblem);
