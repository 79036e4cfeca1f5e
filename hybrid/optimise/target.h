// A goal as the searches see it: a variable of the problem that is at least the goal's term. The
// searches put caps on it, which are upper bounds. A solution is under a cap if the variable is
// less than the cap's limit.
#pragma once

#include "core/numbers/extended.h"
#include "core/problem/problem.h"

typedef struct {
  int variable;
  Extended limit;
} ObjectiveBound;

typedef VECTOR(ObjectiveBound) ObjectiveBounds;

// For a soft constraint: an integer from 0 to 1, which is 0 only if the constraint holds.
typedef struct {
  int variable;
  Rational weight; // borrowed
} Penalty;

typedef struct {
  int variable;
  bool is_integer;
  int patience;   // the plain steps in a row that succeed before a bold one
  Extended *ends; // those of the goal. Over the integers they have no infinitesimal.
  VECTOR(Penalty) penalties;
} Target;

static inline bool target_is_closed(const Target *target) {
  return extended_compare(target->ends[LOWER], target->ends[UPPER]) >= 0;
}

// For a cap with a rational limit, gives the side of the closed bound that it asserts or denies.
static inline Side cap_side(ObjectiveBound cap) {
  return cap.limit.epsilon ? UPPER : LOWER;
}
