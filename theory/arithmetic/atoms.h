// The atoms of the problem as bounds of the simplex, a batch at a time.
#pragma once

#include "theory/arithmetic/lra_solver.h"

// Initialise with `{.lra = ..., .internaliser = ...}`.
typedef struct {
  LraSolver *lra;
  Internaliser *internaliser;
  IntVector variables;   // by form: 1 + the variable that names it, once there is one
  IntVector atom_counts; // by form
  CharVector states;     // by Boolean of the problem: how far its equality has been defined
  IntVector symbolic;    // the problem's Booleans whose variables the simplex does not see, so far
} AtomLoader;

void atom_loader_free(AtomLoader *loader);
// The monomials of the batch have their variables already.
void atom_loader_load(AtomLoader *loader, const Batch *batch);

// Whether negated equalities wait until values violate them (disequalities.h).
static inline bool atom_loader_splits_on_demand(const AtomLoader *loader) {
  return loader->internaliser->roles.has_closure && loader->lra->enforcement == ENFORCE_NEEDED;
}
