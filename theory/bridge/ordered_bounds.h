// The inequalities on each variable of the simplex, kept in order. Each is stored as an upper
// limit: `x >= k` is the negation of `x < k`.
#pragma once

#include "theory/bridge/bound_atoms.h"

// The upper limit, owned, that stands for a bound on this side.
DeltaRational ordered_bounds_limit(const Atoms *atoms, int variable, Side side, Rational limit);

// Takes over a limit that is not below the variable's others. Without a literal, it gets a new one
// unless it is there already.
void ordered_bounds_append(Atoms *atoms, int variable, DeltaRational limit, Literal upper);

// The literal that bounds a variable by `limit` on this side. Its negation is strict.
Literal atoms_bound(Atoms *atoms, int variable, Side side, Rational limit);
// The same for `atoms->sum`, a combination of structural variables in any order, which is cleared.
Literal atoms_compare(Atoms *atoms, Side side, Rational limit);

// Whether the variable may have an inequality that is not assigned yet.
static inline bool atoms_has_open(const Atoms *atoms, int variable) {
  if (variable >= atoms->inequalities.count)
    return false;
  const IntVector *ordered = &atoms->inequalities.items[variable];
  for (int i = 0; i < MIN(ordered->count, 4); i++)
    if (!sat_value(atoms->sat, ordered->items[i]))
      return true;
  return ordered->count > 4;
}
// The strongest inequality that follows from this bound, if it is unassigned; else 0.
Literal atoms_implied(Atoms *atoms, int variable, Side side, const DeltaRational *limit);
