// Where the lemmas against a candidate go: into a running solver, or into a copy of the problem.
// The code that finds them is the same for both.
#pragma once

#include "core/problem/meanings.h"

typedef struct {
  // The literal that equates two different variables.
  Literal (*equality)(void *client, int left, int right);
  // The literal that bounds a normal combination of one or two integer variables on this side. It
  // may change the combination.
  Literal (*bound)(void *client, Linear *sum, Side side, Rational limit);
  // Takes a valid clause, which it may reorder.
  void (*add)(void *client, IntVector *clause);
  void *client;
  const Problem *problem;
  Reason *reason; // of the next clause, which takes it; NULL unless the problem has a proof
} LemmaSink;
