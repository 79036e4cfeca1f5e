// Finds the multiples of some hypotheses that add up to a false comparison of constants, by the
// simplex. Each monomial is a variable to it.
#pragma once

#include "theory/justify/expansion.h"
#include "theory/simplex/feasibility.h"

enum { NO_HYPOTHESIS = -1 };

// A true literal, perhaps times a factor, as `scale * (variable - limit)`, which is at least 0, or
// 0. A negated equation is read as if its left side were the greater.
typedef struct {
  Term literal, factor;
  bool is_equation;
  int variable; // NO_VARIABLE if it is the constant `-limit`
  Rational scale;
  DeltaRational limit;
} Hypothesis;

typedef struct {
  int hypothesis;
  int bound_count; // of the simplex, with its bounds
} AssertedHypothesis;

typedef VECTOR(AssertedHypothesis) AssertedHypotheses;

// Initialise with `{.expander.terms = ...}`, and start it.
typedef struct {
  Expander expander;
  Simplex simplex;
  IntVector monomials; // those that have a variable
  IntVector variables; // by index of monomial: 1 + that
  VECTOR(Hypothesis) hypotheses;
  AssertedHypotheses asserted;
  Linear multipliers; // over the hypotheses, after a failed check: integers, and none is 0
  Polynomial polynomial, other;
} Farkas;

void farkas_start(Farkas *farkas, Context *context);
// Forgets the hypotheses.
void farkas_finish(Farkas *farkas);
void farkas_free(Farkas *farkas);

// The factor is TERM_NONE, or as in a Reason. NO_HYPOTHESIS if the literals are no comparisons of
// that kind, or too large.
int farkas_add(Farkas *farkas, Term literal, Term factor);
SimplexStatus farkas_check(Farkas *farkas, const IntVector *hypotheses);

// After a check that succeeded: whether its values satisfy the equation.
bool farkas_satisfies(Farkas *farkas, Term equation);
// For an equation that the values of that check satisfy: says whether the equations among the
// hypotheses imply it. Its negation then has the first of the multipliers. The values change.
bool farkas_equates(Farkas *farkas, IntVector *hypotheses, Term equation);
// After a check that succeeded: an atom that splits a whole monomial at its fractional value, or
// TERM_NONE.
Term farkas_split(Farkas *farkas);
