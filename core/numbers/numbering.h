// Gives real numbers consecutive places from 0 on, the same place to equal ones. A tag keeps apart
// numbers that stand for different things.
#pragma once

#include "core/numbers/algebraic/real.h"
#include "core/support/hash_index.h"

// A zeroed one is empty.
typedef struct {
  RealVector numbers; // by place
  IntVector tags;     // likewise
  HashIndex index;
} Numbering;

void numbering_free(Numbering *numbering);
// The place of the number, or -1 if it has none.
int numbering_find(const Numbering *numbering, int tag, Real number);
// The place of the number, which may be a new one.
int numbering_add(Numbering *numbering, int tag, Real number);
