// Adaptive Novelty+ (Hoos): a walk over Booleans alone, whose noise rises while it stagnates.
#pragma once

#include "sls/walk/walk.h"

// A zeroed one is ready for novelty_rebase.
typedef struct {
  double noise;
  int last_cost;      // false clauses when the noise last changed
  uint64_t last_flip; // likewise
} Novelty;

// Measures progress from the present assignment on.
void novelty_rebase(Novelty *novelty, const Walk *walk);
// Flips one Boolean of a false clause.
void novelty_step(Novelty *novelty, Walk *walk, Clause clause);
