// The order encoding, for sums of words with few values (Tamura, Taga, Kitagawa and Banbara). Unit
// propagation on it does all that the bounds of the words allow, where on adders it does little.
// For 0/1 variables it is the sequential counter of a pseudo-Boolean constraint.
#pragma once

#include "core/numbers/linear.h"
#include "theory/blast/words.h"

// Initialise with `{.circuit = ...}`.
typedef struct {
  Circuit *circuit;
  IntVector firsts; // by word of the sums: 1 + the place of its thresholds, or 0
  // For each word, the literals that say that it is above its lowest value, above the next, and so
  // on.
  IntVector thresholds;
  IntVector layers[2];
  int gates; // of all counters so far
} Counters;

// Frees the counters, and leaves them ready for a new circuit at the same address.
void counters_free(Counters *counters);

// Returns the literal for `sum <= limit`, where the variables of the sum are places among the
// words. Returns 0 if that would take many more gates than adders do, or the circuit has too many
// gates in counters already.
Literal counter_at_most(Counters *counters, const Linear *sum, const Word *words, int64_t limit);
