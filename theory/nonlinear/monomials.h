// The variables of the simplex as monomials, for the lemmas that reason about whole polynomials.
// The monomials are terms of a store of their own, which finds a product by its factors in any
// order.
#pragma once

#include "core/terms/polynomial.h"
#include "theory/nonlinear/products.h"

// A product of too high a degree counts as a plain variable.
typedef struct {
  const Products *products;
  Terms terms;
  IntVector of_variable; // by variable; TERM_NONE for a slack
  IntVector variables;   // by index of term: 1 + its variable, or 0
  Term wanted; // a product of two factors for which a lemma has lacked a variable, or TERM_NONE
} Monomials;

// It knows the variables that the simplex has now. They become terms in a random order, because the
// order of the terms decides which consequences a Groebner basis shows.
void monomials_init(Monomials *monomials, const Products *products);
void monomials_free(Monomials *monomials);

// The variable of a monomial other than TERM_NONE; NO_VARIABLE if the simplex has none.
static inline int monomials_variable(const Monomials *monomials, Term monomial) {
  return int_map_get(&monomials->variables, term_index(monomial)) - 1;
}

// The normal polynomial of `variable - limit`, which the caller frees.
Polynomial monomials_expand(const Monomials *monomials, int variable, Rational limit);
// Whether each monomial has a variable.
bool monomials_cover(const Monomials *monomials, const Polynomial *polynomial);

// These take a polynomial that is covered in that sense. The first gives its value, owned, with the
// values of the simplex for its products, and the second the literal that bounds it on this side.
Rational monomials_value(const Monomials *monomials, const Polynomial *polynomial,
                         const Rational *values);
Literal monomials_compare(const Monomials *monomials, const Polynomial *polynomial, Side side,
                          Rational limit);
