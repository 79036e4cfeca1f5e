// The theory of arithmetic: the simplex or a difference graph during search, and products and
// integers once every Boolean has a value.
#pragma once

#include "theory/arithmetic/lra_solver.h"

TheoryFactory arithmetic_theory_new;

// For a theory whose lemmas have linear atoms of their own.
LraSolver *arithmetic_lra_solver(const Internaliser *internaliser);
