#include "theory/nonlinear/monomials.h"

#include "theory/arithmetic/ordered_bounds.h"
#include "theory/nonlinear/groebner.h"

enum { TICKS_PER_TERM = 10 };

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

static Term new_variable(Monomials *monomials, int variable) {
  bool is_integer = simplex_variable(&monomials->products->lra->simplex, variable)->is_integer;
  return terms_variable(&monomials->terms, is_integer ? SORT_INT : SORT_REAL);
}

void monomials_init(Monomials *monomials, const Products *products) {
  const Simplex *simplex = &products->lra->simplex;
  *monomials = (Monomials){.products = products};
  Terms *terms = &monomials->terms;
  terms_init(terms);
  VECTOR_EXTEND(&monomials->of_variable, simplex->variables.count);
  IntVector shuffled = {0};
  FOR_EACH (variable, &products->lra->variables) {
    if (product_of(products, *variable))
      continue;
    VECTOR_PUSH(&shuffled, *variable);
    int place = random_below(&simplex->context->random, shuffled.count);
    SWAP(shuffled.items[place], VECTOR_LAST(&shuffled));
  }
  FOR_EACH (variable, &shuffled)
    name(monomials, *variable, new_variable(monomials, *variable));
  FOR_EACH (product, &products->list) {
    Term left = monomials->of_variable.items[product->left];
    Term right = monomials->of_variable.items[product->right];
    name(monomials, product->result,
         monomial_degree(terms, left) + monomial_degree(terms, right) <= HIGHEST_GROEBNER_DEGREE
             ? monomial_multiply(terms, left, right)
             : new_variable(monomials, product->result));
  }
  budget_spend(&simplex->context->budget, TICKS_PER_TERM * (int64_t)terms_size(terms));
  VECTOR_FREE(&shuffled);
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
