// The terms of the proof that the variables and bounds of the simplex stand for, so that a lemma
// can carry its reason. Only for a search that has a proof.
#pragma once

#include "theory/bridge/bound_atoms.h"

static inline Proof *atoms_proof(const Atoms *atoms) {
  return atoms->sat->trace.proof;
}

// Starts the trace, and gives it the problem's meanings.
void atoms_start_proof(Atoms *atoms, const Problem *problem);

// Its negation is strict.
Term atoms_bound_meaning(Atoms *atoms, int variable, Side side, Rational limit);
// `variable = other + value`, where the other may be NO_VARIABLE.
Term atoms_equation_meaning(Atoms *atoms, int variable, int other, Rational value);
// Splits a whole combination of any variables at the value that it has now. Frees the combination.
Term atoms_split_meaning(Atoms *atoms, Linear *combination);
