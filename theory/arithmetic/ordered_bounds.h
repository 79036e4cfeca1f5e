// The inequalities on each variable of the simplex, kept in order. Each is stored as an upper
// limit: `x >= k` is the negation of `x < k`.
#pragma once

#include "theory/arithmetic/lra_solver.h"

// The upper limit, owned, that stands for a bound on this side.
DeltaRational ordered_bounds_limit(const LraSolver *lra, int variable, Side side, Rational limit);

// Takes over an upper limit, and returns its literal. Unless that is given, it is the one that the
// limit has already, or a new one.
Literal ordered_bounds_insert(LraSolver *lra, int variable, DeltaRational limit, Literal upper);

// The literal that bounds a variable by `limit` on this side. Its negation is strict.
Literal lra_bound(LraSolver *lra, int variable, Side side, Rational limit);
// The same for `lra->sum`, a combination of structural variables in any order, which is cleared.
Literal lra_compare(LraSolver *lra, Side side, Rational limit);

// Whether the variable may have an inequality that is not assigned yet.
static inline bool lra_has_open(const LraSolver *lra, int variable) {
  if (variable >= lra->inequalities.count)
    return false;
  const IntVector *ordered = &lra->inequalities.items[variable];
  for (int i = 0; i < MIN(ordered->count, 4); i++)
    if (!sat_value(lra->sat, ordered->items[i]))
      return true;
  return ordered->count > 4;
}
// The strongest inequality that follows from this bound, if it is unassigned; else 0.
Literal lra_implied(LraSolver *lra, int variable, Side side, const DeltaRational *limit);
