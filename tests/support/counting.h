// Counts the solutions of a formula twice: by the CDCL(T) solver, which excludes each solution that
// it finds, and by evaluating every point. A lemma that cuts off any solution changes the count.
#pragma once

#include "theory/theory.h"

// The formula is SMT-LIB text over the integers x0, x1, ..., which all range from `low` to `high`.
typedef struct {
  int variables, low, high;
  TheorySettings settings;
  Statistics statistics; // of the solver, summed over all formulas
  int solutions;         // likewise
} Counter;

void expect_same_count(Counter *counter, const char *formula, uint64_t seed);
