// Exhaustive search for an equation in a few integers. All variables but one run through boxes of
// growing size, and the equation gives the last. Floating point finds the candidates, which are
// then checked exactly. It finds only models.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"

enum { MOST_SWEPT = 4 };

typedef struct {
  int variable;
  double low, high, home; // of its domain; the boxes grow from `home`
} Axis;

// A summand of the equation, without the variable that is solved for.
typedef struct {
  double coefficient;
  int exponents[MOST_SWEPT]; // by axis
  bool has_unknown;
} SweptTerm;

typedef struct {
  const Problem *problem;
  Context *context;
  int unknown, exponent; // the equation is `a * unknown^exponent + b = 0`
  VECTOR(SweptTerm) terms;
  Axis axes[MOST_SWEPT];
  int axis_count;
  double point[MOST_SWEPT];
  double radius, done; // of the box being swept, and of the one inside it
  Assignment solution;
} Sweep;

// Fails unless the problem has a few integers, no plain Boolean, and an asserted equation
// in which some variable has just one exponent. Nothing is to be freed then.
bool sweep_init(Sweep *sweep, const Problem *problem, Context *context);
void sweep_free(Sweep *sweep);
// Searches for a solution, and gives up once the boxes have covered the domains.
Outcome sweep_run(Sweep *sweep);
