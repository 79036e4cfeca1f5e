// Each lemma over the integers holds by linear arithmetic on both sides of one split. These give
// that split as an atom of the proof, or TERM_NONE if there is no proof.
#pragma once

#include "theory/arithmetic/lra_solver.h"
#include "theory/integer/lattice.h"

// The split for a failed gcd test, where `step` is the gcd that it found.
Term split_for_gcd(LraSolver *lra, const Row *row, Rational step);
// The split for Gomory's cut, where `fraction` is the fractional part of the basic variable.
Term split_for_gomory(LraSolver *lra, const Row *row, Rational fraction);
// The split on the primitive multiple of a combination of the lattice's coordinates.
Term split_for_lattice(LraSolver *lra, Lattice *lattice, const Linear *coordinates);
