// Finds blocks: small sets of assertions, at most one of them a disjunction, that have some real
// variables to themselves. Each use of Farkas' lemma in a query for a ranking function or an
// invariant is a block, whose local variables are its multipliers.
#pragma once

#include "core/simplify/dnf.h"

typedef struct {
  IntVector places;    // of its assertions
  IntVector variables; // the local ones, ascending; they occur only as summands of convex literals
} Block;

typedef VECTOR(Block) Blocks;

// One case of a block's disjunctive normal form, before and after its local variables are gone.
typedef struct {
  IntVector literals, projected;
  int subsumed_by; // a case whose projection follows from this one's, or else its own number
  Term projection; // a formula that the literals imply, and that stands for them from now on
} BlockCase;

typedef VECTOR(BlockCase) BlockCases;

// The assertions are normal, and `dnf` has measured them. The blocks are disjoint.
Blocks blocks_find(const Terms *terms, const IntVector *assertions, Dnf *dnf, Budget *budget);
void blocks_free(Blocks *blocks);
