// The incremental simplex of Dutertre and de Moura: bounds come and go in stack order, and a check
// finds values within them or a small set that conflicts.
//
// A variable is structural, or a slack that names a combination of structural ones. Invariants:
// - The values satisfy every slack's definition.
// - Between checks, the values satisfy the bounds before `checked`. A failed check goes back to the
//   values that it started with.
// - A slack has a row only while it is of use. A dormant one has none: its value is computed from
//   its definition on demand, and it gets a row when it breaks a bound.
// - A variable that is fixed for good is dropped from the rows once it is non-basic. Rows therefore
//   relate changes of values, and have no constant.
#pragma once

#include "core/context.h"
#include "core/numbers/interval.h"
#include "core/problem/problem.h"
#include "core/support/hash_index.h"
#include "theory/simplex/delta.h"
#include "theory/simplex/tableau.h"

enum { NON_BASIC = -1, DORMANT = -2, NO_BOUND = -1 };

typedef struct {
  DeltaRational limit; // borrowed from whoever asserted it
  int variable;
  Side side;
  Literal cause;
  int previous; // the variable's earlier bound on this side, or NO_BOUND
} Bound;

typedef struct {
  DeltaRational value;
  int bounds[2]; // by Side
  int row;       // or NON_BASIC or DORMANT
  int idle;      // pivots that changed its row since it last broke a bound
  bool is_integer;
  bool is_slack;
  bool is_pinned;       // fixed for good
  bool is_saved;        // in `saved`
  bool is_suspect;      // in `suspects`
  bool has_moved;       // in `moved`
  uint64_t computed_at; // for a dormant slack: the epoch of its value
} Variable;

typedef struct {
  int variable;
  DeltaRational value;
} SavedValue;

typedef struct {
  Context *context;
  Tableau tableau;
  VECTOR(Variable) variables;
  VECTOR(Linear) definitions; // by variable; empty for a structural one
  VECTOR(IntVector) users;    // by structural variable: the slacks that mention it
  HashIndex slacks;

  VECTOR(Bound) bounds;
  int checked;

  uint64_t epoch; // counts the changes of structural values
  VECTOR(SavedValue) saved;
  IntVector woken;    // slacks that got a row since the last commit
  IntVector moved;    // structural variables whose dormant users are still to be looked at
  IntVector suspects; // basic and dormant variables that may break a bound

  IntVector conflict; // the causes, after an assertion or a check has failed
  // After a failed check: the basic variable whose row refutes the bounds, and the one it breaks.
  int refuted;
  Side refuted_side;
} Simplex;

void simplex_init(Simplex *simplex, Context *context);
void simplex_free(Simplex *simplex);

int simplex_add_variable(Simplex *simplex, bool is_integer);
// A new slack for a normal combination of structural variables with integer coefficients.
int simplex_add_slack(Simplex *simplex, const Linear *form);
// The variable that equals a normal, primitive combination of structural ones; made if need be.
int simplex_name(Simplex *simplex, const Linear *form);
// Appends factor * variable in terms of structural variables.
void simplex_expand(const Simplex *simplex, Linear *sum, Rational factor, int variable);

// Fails, with a conflict, if the variable's other bound excludes this one.
bool simplex_assert(Simplex *simplex, int variable, Side side, const DeltaRational *limit,
                    Literal cause);
// Keeps the first `count` bounds.
void simplex_retract(Simplex *simplex, int count);
// Declares that the bounds from this place on, all checked, will never be retracted.
void simplex_make_permanent(Simplex *simplex, int first);

// Sets the value of a slack from its definition.
void simplex_compute_slack(Simplex *simplex, int slack);
const DeltaRational *simplex_value(Simplex *simplex, int variable);
// Sets the entries of the structural variables, with a number for the infinitesimal that keeps
// every bound.
void simplex_read_values(Simplex *simplex, RationalVector *values);

static inline Variable *simplex_variable(const Simplex *simplex, int variable) {
  return &simplex->variables.items[variable];
}

// Returns the variable's present bound on this side, or NULL if it has none.
static inline const Bound *simplex_bound(const Simplex *simplex, int variable, Side side) {
  int place = simplex_variable(simplex, variable)->bounds[side];
  return place == NO_BOUND ? NULL : &simplex->bounds.items[place];
}

static inline bool simplex_is_bounded(const Simplex *simplex, int variable) {
  const int *bounds = simplex_variable(simplex, variable)->bounds;
  return bounds[LOWER] != NO_BOUND || bounds[UPPER] != NO_BOUND;
}

static inline bool simplex_is_boxed(const Simplex *simplex, int variable) {
  const int *bounds = simplex_variable(simplex, variable)->bounds;
  return bounds[LOWER] != NO_BOUND && bounds[UPPER] != NO_BOUND;
}

static inline bool simplex_is_fixed(const Simplex *simplex, int variable) {
  const Bound *lower = simplex_bound(simplex, variable, LOWER);
  const Bound *upper = simplex_bound(simplex, variable, UPPER);
  return lower && upper && delta_compare(&lower->limit, &upper->limit) == 0;
}

// Positive if `value` is beyond the variable's bound on this side, 0 if on it, else negative.
static inline int simplex_excess(const Simplex *simplex, int variable, Side side,
                                 const DeltaRational *value) {
  const Bound *bound = simplex_bound(simplex, variable, side);
  return bound ? side_sign(side) * delta_compare(value, &bound->limit) : -1;
}

// Whether a variable that is not dormant has room toward this side.
static inline bool simplex_can_move(const Simplex *simplex, int variable, Side side) {
  return simplex_excess(simplex, variable, side, &simplex_variable(simplex, variable)->value) < 0;
}

static inline Row *simplex_row(const Simplex *simplex, int basic) {
  assert(simplex_variable(simplex, basic)->row >= 0);
  return &simplex->tableau.rows.items[simplex_variable(simplex, basic)->row];
}
