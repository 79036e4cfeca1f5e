// The terms of the proof that the variables and bounds of the simplex stand for, so that a lemma
// can carry its reason. Only for a search that has a proof.
#pragma once

#include "theory/arithmetic/lra_solver.h"

static inline Proof *lra_proof(const LraSolver *lra) {
  return lra->sat->trace.proof;
}

// Its negation is strict.
Term lra_bound_meaning(LraSolver *lra, int variable, Side side, Rational limit);
// `variable = other + value`, where the other may be NO_VARIABLE.
Term lra_equation_meaning(LraSolver *lra, int variable, int other, Rational value);
// Splits a whole combination of any variables at the value that it has now. Frees the combination.
Term lra_split_meaning(LraSolver *lra, Linear *combination);
