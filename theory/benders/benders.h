// Logic-based Benders decomposition (Hooker and Ottosson). CDCL(T) solves the master, and a block
// that fails at its candidate answers with a cut, which serves every candidate that is alike where
// it matters. For a Farkas block, the cut is a state that refutes the template.
#pragma once

#include "theory/arithmetic/lra_solver.h"
#include "theory/benders/decomposition.h"

typedef struct {
  Theory theory; // of the master's solver
  Internaliser *internaliser;
  Decomposition decomposition;
  VECTOR(RationalVector) values; // by block: its latest solution
  int64_t node_limit;            // of a block's branch and bound
  // An assumption. A candidate at which a block is undecided is excluded for as long as this holds.
  Literal postponement;
  Assignment solution;
} Benders;

// If the budget expires on the way, the result can only be freed.
void benders_init(Benders *benders, const Problem *problem, Budget *budget);
void benders_free(Benders *benders);

// The theory that checks the blocks, for the solver of the master problem. The argument is a
// Benders, which must outlive that solver. Once the solver has said sat, `solution` solves the
// whole problem.
TheoryFactory benders_theory_new;
