// Theory propagation: in the definition of a slack, the bounds of all variables but one bound that
// one, which may decide some of its atoms.
#pragma once

#include "theory/arithmetic/lra_solver.h"

typedef struct {
  LraSolver *lra;
  Theory *theory;    // that is asked to explain
  int read;          // how many bounds of the simplex have been looked at
  IntVector pending; // slacks whose definition has a new bound
  CharVector is_pending;
  Linear equation; // borrows its coefficients; it sums to 0
} Propagator;

void propagator_free(Propagator *propagator);
// After a successful check: hands the SAT solver what the new bounds imply.
void propagator_run(Propagator *propagator);
// Appends the causes of an implication, as the bounds were when it was made.
void propagator_explain(const Propagator *propagator, Literal literal, Token token,
                        IntVector *causes);

static inline void propagator_backtrack(Propagator *propagator) {
  propagator->read = MIN(propagator->read, propagator->lra->simplex.bounds.count);
}
