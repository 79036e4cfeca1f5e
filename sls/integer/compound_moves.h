// Moves of several variables at once, which a client of the integer search supplies.
#pragma once

#include "sls/integer/values.h"

typedef VECTOR(IntegerMove) IntegerMoves;

// A zeroed one supplies none.
typedef struct {
  // Called at a local minimum. Appends the moves to make together, each of which changes its
  // variable within its domain. If it appends none, the search escapes in its own way.
  void (*find)(void *client, const IntegerValues *values, IntegerMoves *moves);
  void *client;
} CompoundMoves;
