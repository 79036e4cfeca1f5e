// The terms of the proof that the variables and bounds of the simplex stand for, so that a lemma
// can carry its reason. Only for a search that has a proof.
#pragma once

#include "theory/arithmetic/lra_solver.h"

static inline Proof *lra_proof(const LraSolver *lra) {
  return lra->sat->trace.proof;
}

// Of a structural variable.
Term lra_variable_meaning(const LraSolver *lra, int variable);
// Has a variable that the problem lacks stand for a product. This one does nothing without a proof.
void lra_name_product(LraSolver *lra, int result, int left, int right);
// As `meaning` in theory.h.
Term lra_boolean_meaning(LraSolver *lra, int boolean);
// Its negation is strict.
Term lra_bound_meaning(LraSolver *lra, int variable, Side side, Rational limit);
// `variable = other + value`, where the other may be NO_VARIABLE.
Term lra_equation_meaning(LraSolver *lra, int variable, int other, Rational value);
// Splits a whole combination of any variables at the value that it has now. Frees the combination.
Term lra_split_meaning(LraSolver *lra, Linear *combination);
