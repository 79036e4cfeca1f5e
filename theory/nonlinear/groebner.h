// Buchberger's algorithm within limits on work, degree and length. A basis that is cut short is no
// Groebner basis, but each of its equations still follows from the input, so all that is derived
// from it is valid. Monomials are terms, in graded reverse lexicographic order.
#pragma once

#include "core/terms/polynomial.h"

// No monomial that is passed in may have a higher degree.
enum { HIGHEST_GROEBNER_DEGREE = 14 };

// An equation of the input, by its `origin`, times a monomial.
typedef struct {
  int origin;
  Term monomial;
} Multiple;

// The sum, which is normal, is 0 whenever all the causes hold.
typedef struct {
  Polynomial sum;
  IntVector causes; // ascending
  Term lead;        // in the basis: its greatest monomial, whose coefficient is 1
  // For a proof, if the input has them: the sum is a linear combination of these, unless there were
  // too many to keep.
  VECTOR(Multiple) multiples;
  // For a proof about residues: the sum is that combination plus the modulus times this.
  Polynomial quotient;
} Equation;

typedef VECTOR(Equation) Equations;

// Initialise `terms`, `budget` and `last_tick`.
typedef struct {
  Terms *terms;
  Budget *budget;
  uint64_t last_tick; // the work stops when the budget has counted so far
  Equations basis;    // an equation that a later one has replaced is left empty
  // If set, the input has integer coefficients, and no equation is ever divided. The basis then
  // lies in the ideal over the integers, and leaves out the equations whose lead has no coefficient
  // of 1 or -1.
  bool is_integral;
} Groebner;

void equation_free(Equation *equation);
void equations_free(Equations *equations);
// Copies an equation of the input.
Equation equation_copy(const Equation *equation);
// Notes that a multiple of `other` by this monomial has been added to the equation.
void equation_inherit(Terms *terms, Equation *equation, Term monomial, const Equation *other);

static inline bool groebner_must_stop(Groebner *groebner) {
  return !budget_allows(groebner->budget, groebner->last_tick);
}
// Builds the basis of these equations, which it takes over. It ends at once if the basis gets an
// equation whose lead is TERM_NONE, which says that 1 = 0 and is then the last one.
void groebner_complete(Groebner *groebner, Equations *input);
// Adds multiples of the basis to the sum until none of its monomials is a multiple of a lead. The
// causes of those multiples are added too. If the work stops, the sum is only partly reduced.
void groebner_reduce(Groebner *groebner, Equation *equation);
