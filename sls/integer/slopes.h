// The slope of a form in a variable is what the form gains when that variable grows by 1. A step
// scores many moves and makes one, so the slopes are kept, and only those that a move changes are
// computed again.
//
// Slopes only rank moves, so one that does not fit a machine word counts as 0.
#pragma once

#include "sls/walk/incidence.h"

// An atom of the current clauses, as one of its variables sees it.
typedef struct {
  int slice, form, boolean;
} Contact;

typedef struct {
  bool has_slopes; // every form is linear in it, with short cofactors
  VECTOR(Contact) contacts;
  IntVector dependents; // the slices whose slopes depend on it
} SlopeUses;

typedef struct {
  const Incidence *incidence;
  const int64_t *monomials;    // their values
  int64_t *items;              // by slice, for the variables that have slopes
  VECTOR(SlopeUses) variables; // by monomial
  uint64_t focus;              // of the incidence, when the uses were collected
} Slopes;

void slopes_init(Slopes *slopes, const Incidence *incidence, const int64_t *monomials);
void slopes_free(Slopes *slopes);

// Computes all slopes again, after all values have changed, and perhaps the clauses.
void slopes_reset(Slopes *slopes);
// Updates the slopes that depend on a variable that has moved, and returns their number.
int slopes_follow(Slopes *slopes, int variable);

// For a slice of the incidence's own list whose variable has slopes.
static inline int64_t slopes_get(const Slopes *slopes, const Slice *slice) {
  return slopes->items[slice - slopes->incidence->slices.items];
}
static inline bool slopes_is_flat(const Slopes *slopes, const Slice *slice) {
  return slopes->variables.items[slice->variable].has_slopes && !slopes_get(slopes, slice);
}
