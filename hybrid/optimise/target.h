// A goal as the searches see it: a variable of the problem that is at least the goal's term. The
// searches put upper bounds on it. A solution is under such a bound if the variable is less than
// the bound's limit.
#pragma once

#include "core/numbers/extended.h"
#include "core/problem/problem.h"

typedef struct {
  int variable;
  Extended limit;
} ObjectiveBound;

typedef VECTOR(ObjectiveBound) ObjectiveBounds;

// An integer variable with two values, of which one costs more than the other.
typedef struct {
  int variable;
  Side side;       // the end of its domain that costs less
  Rational limit;  // the value at that end; borrowed
  Rational weight; // a positive integer
} Penalty;

typedef struct {
  int variable;
  bool is_integer;
  int patience;   // the plain steps in a row that succeed before a bold one
  Extended *ends; // those of the goal. Over the integers they have no infinitesimal.
  // A goal that counts has penalties, as soft constraints do. Its value is then `offset`, plus
  // `unit` times the weight of the penalties that are paid.
  VECTOR(Penalty) penalties;
  Rational offset, unit;
} Target;

static inline bool target_is_closed(const Target *target) {
  return extended_compare(target->ends[LOWER], target->ends[UPPER]) >= 0;
}

// For a rational limit, gives the side of the closed bound that this one asserts or denies.
static inline Side objective_bound_side(ObjectiveBound bound) {
  return bound.limit.epsilon ? UPPER : LOWER;
}
