// Turns simplified assertions into a problem.
//
// A subformula is defined only in the direction in which it is used (Plaisted and Greenbaum), and
// one that is used once needs no Boolean of its own.
#pragma once

#include "core/problem/problem.h"
#include "core/simplify/simplified.h"

typedef struct {
  Problem problem;
  // By index of term: its literal, or 1 + its monomial; 0 if it has none.
  IntVector places;
} ClauseForm;

// Fails if time runs out. Either way the result must be freed.
bool clause_form_build(ClauseForm *form, const Simplified *simplified);
void clause_form_free(ClauseForm *form);

// Or else a formula at a time. What it defines on the way can be satisfied whatever else holds.
typedef struct Encoder Encoder;
// Initialises the form, and keeps both addresses.
Encoder *encoder_new(ClauseForm *form, const Simplified *simplified);
void encoder_delete(Encoder *encoder);
// Has a normal formula hold if the guard does, or with 0 always. Fails if time runs out.
bool encoder_assert(Encoder *encoder, Term term, Literal guard);
// A literal that implies a normal formula; 0 if time runs out.
Literal encoder_literal(Encoder *encoder, Term term);

// The way back, given the term of a variable or a form.
Term term_of_bound(Terms *terms, Term form, Side side, Rational limit);
Term term_of_atom(Terms *terms, const Atom *atom, Term form);
