// The state of one projection: its *targets*, which are the variables to eliminate, and the linear
// constraints that still have any. Every constraint holds in the model.
#pragma once

#include "core/projection/projector.h"
#include "core/terms/polynomial.h"

typedef enum { IS_AT_MOST_ZERO, IS_BELOW_ZERO, IS_ZERO } Sign;

// The summands are targets, or terms without a target. It is normal.
typedef struct {
  Polynomial sum;
  Sign sign;
} Constraint;

typedef struct {
  Projector *projector;
  Terms *terms;
  IntVector is_target; // by ordinal
  CharVector traits;   // by index of term, as far as it has been asked for
  IntVector literals;  // that are still to become constraints
  IntVector is_listed; // by index of an atom: whether it has been among those
  VECTOR(Constraint) constraints;
  IntVector *result;
  bool has_failed; // all values are then void
} System;

void system_free(System *system);
// Pays for some work, and says whether the projection has failed.
bool system_must_stop(System *system, int64_t ticks);

// Whether the term is or contains a target.
bool has_target(System *system, Term term);
// Whether it has the same value in every model.
bool is_closed(System *system, Term term);
// Whether the divisor is closed, and not 0.
bool has_constant_divisor(System *system, Term division);
// Whether linear reasoning can look through the term to its children.
bool is_linear_operation(System *system, Term term);
// A new target with this value.
Term add_target(System *system, Sort sort, Real value);

// Appends a literal to those of the system, unless it has been there.
void list_literal(System *system, Term literal);
// The branch that the model takes. It lists the atoms of the condition, whose values select that.
Term choose_branch(System *system, Term ite);

// Borrowed.
Real real_in_model(System *system, Term term);
static inline bool holds_in_model(System *system, Term formula) {
  return !real_is_zero(real_in_model(system, formula));
}
// Borrowed. TERM_NONE stands for 1. An irrational value fails the projection.
Rational value_in_model(System *system, Term term);
void polynomial_value(System *system, const Polynomial *polynomial, Rational *value);

// Appends a multiple of a term, and collects the result over the terms that are no sums, multiples
// or numbers.
void add_linear_form(System *system, Polynomial *polynomial, Rational factor, Term term);
// Sets an empty constraint to what a comparison of numbers says. The model decides the side of a
// disequality.
void constraint_of_literal(System *system, Term literal, Constraint *constraint);
// Takes a constraint over integers alone to coprime coefficients and a closed bound.
void tighten(System *system, Constraint *constraint);
