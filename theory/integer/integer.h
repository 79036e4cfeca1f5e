// Makes the integer variables integral, once the simplex is feasible under a full assignment.
#pragma once

#include "core/support/backoff.h"
#include "theory/arithmetic/lra_solver.h"

typedef struct {
  LraSolver *lra;
  IntVector fractional; // structural variables
  Backoff lattice_backoff, cube_backoff;
  uint64_t lattice_ticks;
  int64_t rounds;       // calls that needed more than patching
  IntVector directions; // from thin_directions, computed in the first round
} IntegerSolver;

void integer_solver_free(IntegerSolver *solver);

// Says whether all values are now integers. If not, it has added a lemma or time has run out.
bool integer_repair(IntegerSolver *solver);

// Splits the range of a fractional variable at its value.
void integer_branch(LraSolver *lra, int variable);
