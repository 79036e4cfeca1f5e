// A problem as terms again, in a store of its own, so that it can be simplified under a cube.
#pragma once

#include "core/problem/shared_literal.h"
#include "core/proof/logger.h"
#include "core/terms/model.h"

typedef struct {
  const Problem *problem;
  Terms terms;
  IntVector monomials; // by monomial: its term
  IntVector booleans;  // by Boolean: its term
  IntVector assertions;
} Formula;

// If the budget expires on the way, the result can only be freed.
void formula_init(Formula *formula, const Problem *problem, Budget *budget);
void formula_free(Formula *formula);

// For a problem that has a proof: gives the terms the meanings that their
// originals have, and states the assertions.
void formula_state(const Formula *formula, ProofLogger *logger);

Term formula_shared_literal(Formula *formula, SharedLiteral shared);
// Sets the variables and the plain Booleans of an assignment.
void formula_read_model(const Formula *formula, const Model *model, Assignment *assignment);

// Whether the formula says all that the problem does, though every function of it is uninterpreted.
// A proof must also know each of them as a declared function.
bool formula_fits(const Problem *problem);
