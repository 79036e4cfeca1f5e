// Polynomials over terms, and the normal form of arithmetic.
//
// A normal number term is a KIND_NUMBER, a monomial, or a KIND_SUM of distinct monomials in
// ascending order, led by a multiple of 1 if it has a constant. A monomial is a variable, an ite,
// an application, exponential or array operation of normal terms, or a KIND_PRODUCT of ascending
// factors. A factor that is itself a sum or a product was too large to expand; the clause form
// gives it a name.
//
// A normal atom is `form <= k`, `k <= form` or `form = k`, where the form has no constant and has
// coprime integer coefficients, the first one positive. `k <= form` is not used over the integers.
#pragma once

#include "core/numbers/interval.h"
#include "core/numbers/linear.h"
#include "core/terms/terms.h"

// The variables of the combination are monomial terms; TERM_NONE stands for 1.
typedef Linear Polynomial;

// These take TERM_NONE as 1, and a variable or an ite as its own factor.
int monomial_degree(const Terms *terms, Term monomial);
static inline Term monomial_factor(const Terms *terms, Term monomial, int place) {
  return term_kind(terms, monomial) == KIND_PRODUCT ? term_child(terms, monomial, place) : monomial;
}
Term monomial_multiply(Terms *terms, Term left, Term right);
// Fails unless the divisor's factors are among those of the monomial.
bool monomial_divide(Terms *terms, Term monomial, Term divisor, Term *quotient);

// Appends a multiple of a normal term. linear_normalise collects the result.
void polynomial_add_term(const Terms *terms, Polynomial *polynomial, Rational factor, Term term);

// For a normal polynomial.
static inline bool polynomial_is_constant(const Polynomial *polynomial) {
  return !polynomial->count || VECTOR_LAST(polynomial).variable == TERM_NONE;
}

// Appends the form of a normal atom less its bound.
void polynomial_add_atom(const Terms *terms, Polynomial *polynomial, Term atom);

// Multiplies a normal polynomial by a normal term.
void polynomial_multiply(Terms *terms, Polynomial *polynomial, Term term);

// The normal term of a normal polynomial.
Term polynomial_term(Terms *terms, const Polynomial *polynomial);

// `polynomial <= 0` or `polynomial = 0` as a normal atom, its negation or a truth value. The
// polynomial need not be normal, and is left empty.
// TERM_NONE if long numbers exhaust the budget, which may be NULL.
Term polynomial_atom_within(Terms *terms, Polynomial *polynomial, TermKind relation,
                            Budget *budget);
static inline Term polynomial_atom(Terms *terms, Polynomial *polynomial, TermKind relation) {
  return polynomial_atom_within(terms, polynomial, relation, NULL);
}

// The normal atom that bounds a normal term on this side.
Term polynomial_bound(Terms *terms, Term term, Side side, Rational limit);
// The normal atom that equates two normal terms.
Term polynomial_equation(Terms *terms, Term left, Term right);

// The value that a normal equation gives one of its summands. TERM_NONE if it is none of them, or
// is an integer and the value need not be.
Term equation_solved_for(Terms *terms, Term equation, Term monomial);
// If a normal inequality, perhaps negated, is a closed bound of its form on this side: sets that.
bool atom_closed_bound(const Terms *terms, Term atom, Side side, Rational *limit);

// A monomial that stands for a long sum, so that sums over it stay short.
Term polynomial_wrap(Terms *terms, Term sum);

// The two children of a normal atom.
static inline bool atom_is_lower_bound(const Terms *terms, Term atom) {
  return term_kind(terms, term_child(terms, atom, 0)) == KIND_NUMBER;
}
static inline Term atom_form(const Terms *terms, Term atom) {
  return term_child(terms, atom, atom_is_lower_bound(terms, atom));
}
static inline Rational atom_bound(const Terms *terms, Term atom) {
  return term_value(terms, term_child(terms, atom, !atom_is_lower_bound(terms, atom)));
}
