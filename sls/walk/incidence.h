// Where each variable occurs in the forms of a problem, and which of that matters to the clauses of
// the current call.
#pragma once

#include "sls/walk/walk.h"

// A summand in which a variable occurs.
typedef struct {
  Rational coefficient; // borrowed from the problem
  int monomial;
  int exponent;
} Piece;

// A form as a polynomial in one of its variables.
typedef struct {
  Piece *items;
  int count;
  int form, variable;
} Slice;

typedef struct {
  VECTOR(Slice) slices; // those of forms that have an atom in a clause
  IntVector monomials;  // the variable itself, and its products
  bool is_tangled;      // a clause has two atoms that depend on it, so their scores do not add up
} VariableUses;

typedef struct {
  int first_slice, slice_count;
  int first_atom, atom_count; // of those in a clause
} FormUses;

typedef struct {
  const Problem *problem;
  VECTOR(Piece) pieces;
  VECTOR(Slice) slices; // by form, then variable
  VECTOR(FormUses) forms;
  VECTOR(VariableUses) variables; // by monomial
  IntVector atoms;                // Booleans, by form
  IntVector seen_in;              // by variable: 1 + the clause in which it was last seen
  uint64_t focus;                 // counts the sets of clauses
} Incidence;

void incidence_init(Incidence *incidence, const Problem *problem);
void incidence_free(Incidence *incidence);
// Restricts the uses to the walk's present clauses. Call it whenever those have been replaced.
void incidence_focus(Incidence *incidence, const Walk *walk);

typedef struct {
  const Slice *items;
  int count;
} Slices;

static inline Slices incidence_slices(const Incidence *incidence, int form) {
  const FormUses *uses = &incidence->forms.items[form];
  return (Slices){incidence->slices.items + uses->first_slice, uses->slice_count};
}
// The Booleans of the form's atoms that are in a clause.
static inline Clause incidence_atoms(const Incidence *incidence, int form) {
  const FormUses *uses = &incidence->forms.items[form];
  return (Clause){incidence->atoms.items + uses->first_atom, uses->atom_count};
}
// The score of flipping these atoms of the variable.
static inline int64_t incidence_score(const Incidence *incidence, Walk *walk, int variable,
                                      const IntVector *flips) {
  if (incidence->variables.items[variable].is_tangled)
    return walk_joint_score(walk, flips);
  int64_t score = 0;
  FOR_EACH (boolean, flips)
    score += walk->booleans.items[*boolean].score;
  return score;
}
