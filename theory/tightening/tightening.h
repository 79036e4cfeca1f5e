// Tightening: rows for the simplex that follow from the problem's clauses. Without them the simplex
// learns of a case only once the search has chosen it, so that a sum over many cases takes
// exponential time to bound. Tightening runs once, when the search has turned out not to be easy.
// It gives no reasons to a proof.
#pragma once

#include "theory/tightening/choices.h"

// Initialise `choices.lra` and `choices.has_rows`.
typedef struct {
  Choices choices;
  bool is_done;
} Tightening;

void tightening_free(Tightening *tightening);

// Runs the tightening once the search has had enough conflicts. The simplex may gain variables.
void tighten_if_due(Tightening *tightening);
