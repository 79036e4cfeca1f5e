// Tightening: rows for the simplex that follow from the problem's clauses. Without them the simplex
// learns of a case only once the search has chosen it, so that a sum over many cases takes
// exponential time to bound. Tightening runs once, when the search has turned out not to be easy.
// It gives no reasons to a proof.
#pragma once

#include "theory/tightening/choices.h"

// Initialise `lra` and `has_rows`.
typedef struct {
  LraSolver *lra;
  bool has_rows; // for small domains, which otherwise get only literals and clauses
  bool is_done;
  Choices choices;
} Tightening;

void tightening_free(Tightening *tightening);

// The simplex may gain variables.
void tighten_if_due(Tightening *tightening);
