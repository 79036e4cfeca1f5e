// The state of the walk over cases: which case of each disjunction is chosen.
//
// A case is one way in which a literal of an atom holds: a negated equality has two, and any other
// literal has one. Each case has a Boolean of its own, which says that it is chosen. That Boolean
// is never negated in a clause, so a case that is not chosen asks nothing of the numbers. The
// chosen cases are the limits of an elastic simplex.
#pragma once

#include "sls/boolean/reduction.h"
#include "sls/walk/walk.h"
#include "theory/simplex/elastic.h"

typedef struct {
  Literal original; // of the problem
  int form;
  double limits[2];   // by Side
  bool is_implied[2]; // by Side: a unit clause has a limit that is as tight
  bool is_unit;
} Case;

typedef struct {
  const Problem *problem;
  Context *context;
  Problem extended; // a copy of the problem, with an atom for each case
  Reduction reduction;
  VECTOR(Case) cases; // by Boolean; those of the problem are unused
  IntVector *by_form; // the Booleans of its cases
  IntVector optional; // the Booleans of the cases that are not units
  Walk walk;
  Elastic elastic;
  IntVector flipped; // since the last commit; no false clause is mended by flipping one back
  uint64_t round;    // counts the commits and undos
} Selection;

// Nothing is chosen at first, and all plain Booleans are false. Fails if the problem has no choice
// to make, is too large, or has an integer variable without a clause that lists its values. The
// result must be freed either way.
bool selection_init(Selection *selection, const Problem *problem, Context *context);
void selection_free(Selection *selection);

// Takes steps toward satisfying the clauses from any state, and commits. Says whether all hold.
bool selection_complete(Selection *selection);
// Gives up a chosen case, and changes other Booleans until the clauses hold again. Fails if that
// would flip a Boolean twice; the change must then be undone.
bool selection_replace(Selection *selection, int boolean);
void selection_commit(Selection *selection);
void selection_undo(Selection *selection);

// Whether selection_replace takes this case.
bool selection_may_replace(const Selection *selection, int boolean);
// The rate at which the sum of infeasibilities falls if this chosen case gives way.
double selection_price(const Selection *selection, int boolean);

// The literal of `extended` that a case stands for. It has the sign of the original literal.
static inline Literal selection_literal(const Selection *selection, int boolean) {
  return selection->cases.items[boolean].original > 0 ? boolean : -boolean;
}
