#include "theory/nonlinear/monomials.h"

#include "theory/arithmetic/ordered_bounds.h"
#include "theory/nonlinear/groebner.h"

void monomials_free(Monomials *monomials) {
  terms_free(&monomials->terms);
  VECTOR_FREE(&monomials->of_variable);
  VECTOR_FREE(&monomials->variables);
}

static void name(Monomials *monomials, int variable, Term monomial) {
  monomials->of_variable.items[variable] = monomial;
  if (monomials_variable(monomials, monomial) == NO_VARIABLE)
    int_map_set(&monomials->variables, term_index(monomial), variable + 1);
}

// A partial product may be a later variable than the whole, so products go in their own order.
void monomials_update(Monomials *monomials) {
  const Products *products = monomials->products;
  const Simplex *simplex = &products->lra->simplex;
  Terms *terms = &monomials->terms;
  int first = monomials->of_variable.count;
  if (!first)
    terms_init(terms);
  VECTOR_EXTEND(&monomials->of_variable, simplex->variables.count);
  for (int variable = first; variable < simplex->variables.count; variable++)
    if (!simplex_variable(simplex, variable)->is_slack && !product_of(products, variable))
      name(monomials, variable, terms_variable(terms, SORT_REAL));
  for (; monomials->product_count < products->list.count; monomials->product_count++) {
    Product product = products->list.items[monomials->product_count];
    Term left = monomials->of_variable.items[product.left];
    Term right = monomials->of_variable.items[product.right];
    name(monomials, product.result,
         monomial_degree(terms, left) + monomial_degree(terms, right) <= HIGHEST_GROEBNER_DEGREE
             ? monomial_multiply(terms, left, right)
             : terms_variable(terms, SORT_REAL));
  }
}

Polynomial monomials_expand(const Monomials *monomials, int variable, Rational limit) {
  Polynomial polynomial = {0};
  simplex_expand(&monomials->products->lra->simplex, &polynomial, rational_of(1), variable);
  FOR_EACH (summand, &polynomial)
    summand->variable = monomials->of_variable.items[summand->variable];
  linear_add_product(&polynomial, rational_of(-1), limit, TERM_NONE);
  linear_normalise(&polynomial);
  return polynomial;
}

bool monomials_cover(const Monomials *monomials, const Polynomial *polynomial) {
  FOR_EACH (summand, polynomial)
    if (summand->variable && monomials_variable(monomials, summand->variable) == NO_VARIABLE)
      return false;
  return true;
}

Rational monomials_value(const Monomials *monomials, const Polynomial *polynomial,
                         const Rational *values) {
  Rational value = {0};
  FOR_EACH (summand, polynomial)
    rational_add_product(&value, summand->coefficient,
                         summand->variable
                             ? values[monomials_variable(monomials, summand->variable)]
                             : rational_of(1));
  return value;
}

Literal monomials_compare(const Monomials *monomials, const Polynomial *polynomial, Side side,
                          Rational limit) {
  LraSolver *lra = monomials->products->lra;
  Rational rest = rational_copy(limit);
  FOR_EACH (summand, polynomial)
    if (summand->variable)
      linear_add(&lra->sum, summand->coefficient, monomials_variable(monomials, summand->variable));
    else
      rational_subtract(&rest, rest, summand->coefficient);
  Literal literal = lra_compare(lra, side, rest);
  rational_clear(&rest);
  return literal;
}
