// What the theories of applications share to combine with the others through the candidate, after
// de Moura and Bjørner (Model-based Theory Combination, 2008). Where two arguments have one value
// by chance, a theory first asks arithmetic to move them apart, and only then adds a lemma.
#pragma once

#include "core/problem/lemma_sink.h"
#include "theory/internaliser.h"

// Takes lemmas into the running search.
LemmaSink lemma_sink_of(Internaliser *internaliser);

// Asks the theories to move one of two variables, and says whether one has.
bool part_variables(Internaliser *internaliser, int left, int right);

// How moving has fared since the theory's last lemma or solution, at which it is zeroed.
typedef struct {
  int fewest_violations, futile_rounds;
} Parting;

// Whether to try another round of moves against so many violations.
bool parting_goes_on(Parting *parting, int violations);
