// Logic-based Benders decomposition (Hooker and Ottosson). CDCL(T) solves the master, and a block
// that fails at its candidate answers with a cut, which serves every candidate that is alike where
// it matters. For a Farkas block, the cut is a state that refutes the template.
#pragma once

#include "theory/arithmetic/lra_solver.h"
#include "theory/benders/decomposition.h"

typedef struct {
  Decomposition decomposition;
  VECTOR(RationalVector) values; // by block: its latest solution
  int64_t node_limit;            // of a block's branch and bound
  // To be assumed. A candidate at which a block is undecided is excluded for as long as this holds.
  Literal postponement;
  Assignment solution;
} Benders;

// If the budget expires on the way, the result can only be freed.
void benders_init(Benders *benders, const Problem *problem, Budget *budget);
void benders_free(Benders *benders);

// Before the first search of the master, and after a refutation that needed the postponement: takes
// a new one, and allows more nodes.
void benders_begin_round(Benders *benders, Sat *sat);

// For a solution of the master, whose atoms these are: says whether `solution` now solves the
// problem. If not, there is a new lemma, or time has run out.
bool benders_check(Benders *benders, LraSolver *lra, const Assignment *candidate);
