// The simplex as WalkSMT uses it: it checks sets of literals that differ in any way from one call
// to the next. For linear problems, whose variables it takes as real; a negated equality is not
// allowed.
#pragma once

#include "theory/simplex/feasibility.h"

typedef struct {
  const Problem *problem;
  Simplex simplex;
  IntVector variables;    // by form
  IntVector bound_counts; // by literal that stands: how many bounds there were before it
} Conjunctions;

void conjunctions_init(Conjunctions *conjunctions, const Problem *problem, Context *context);
void conjunctions_free(Conjunctions *conjunctions);

static inline int conjunctions_count(const Conjunctions *conjunctions) {
  return conjunctions->bound_counts.count;
}
// Adds a literal of an atom if that is feasible. Otherwise `simplex.conflict` holds the causes.
SimplexStatus conjunctions_add(Conjunctions *conjunctions, Literal literal);
// Keeps the first `count` literals.
void conjunctions_retract(Conjunctions *conjunctions, int count);
// Whether the present values satisfy the literal, so that adding it takes no pivot.
bool conjunctions_satisfy(Conjunctions *conjunctions, Literal literal);
// Sets the variables to values that satisfy the literals.
void conjunctions_read(Conjunctions *conjunctions, Assignment *assignment);

// Whether two literals on the same form cannot both hold.
bool literals_exclude(const Problem *problem, Literal first, Literal second);
