#include "theory/nonlinear/divisibility.h"

#include "theory/arithmetic/ordered_bounds.h"

static bool is_multiple(Terms *terms, Term monomial, Term modulus) {
  Term quotient;
  return monomial_divide(terms, monomial, modulus, &quotient);
}

static Term other_product(Terms *terms, const Polynomial *sum, Term modulus) {
  FOR_EACH (summand, sum)
    if (monomial_degree(terms, summand->variable) > 1 &&
        !is_multiple(terms, summand->variable, modulus))
      return summand->variable;
  return TERM_NONE;
}

// `rest` is a multiple of the modulus, and the values put it strictly between 0 and the modulus
// once both have been multiplied by their signs.
static void add_lemma(const Monomials *monomials, const IntVector *causes, const Polynomial *rest,
                      int rest_sign, int modulus, int modulus_sign) {
  LraSolver *lra = monomials->products->lra;
  Polynomial excess = {0};
  IntVector clause = {0};
  linear_add_multiple(&excess, rational_of(rest_sign), rest);
  VECTOR_PUSH(&clause, monomials_compare(monomials, &excess, UPPER, rational_of(0)));
  linear_add(&excess, rational_of(-modulus_sign), monomials->of_variable.items[modulus]);
  VECTOR_PUSH(&clause, monomials_compare(monomials, &excess, LOWER, rational_of(0)));
  FOR_EACH (cause, causes)
    VECTOR_PUSH(&clause, -*cause);
  lra_add_lemma(lra, clause.items, sort_unique_ints(clause.items, clause.count));
  lra->sat->context->statistics->residue_lemmas++;
  linear_free(&excess);
  VECTOR_FREE(&clause);
}

// All products of the equation are multiples of the modulus. It is scaled so that they have coprime
// integer coefficients.
static bool refine_equation(const Monomials *monomials, const Rational *values, Terms *terms,
                            const Equation *equation, int modulus) {
  Polynomial rest = {0};
  Rational scale = {0}, size = {0};
  bool is_integer = true;
  FOR_EACH (summand, &equation->sum) {
    is_integer &= !summand->variable || term_sort(terms, summand->variable) == SORT_INT;
    if (is_multiple(terms, summand->variable, monomials->of_variable.items[modulus]))
      rational_gcd(&scale, scale, summand->coefficient);
    else
      linear_add(&rest, summand->coefficient, summand->variable);
  }
  bool is_broken = is_integer && !rational_is_zero(scale);
  if (is_broken) {
    FOR_EACH (summand, &rest)
      rational_divide(&summand->coefficient, summand->coefficient, scale);
    size = monomials_value(monomials, &rest, values);
    int rest_sign = rational_sign(size), modulus_sign = rational_sign(values[modulus]);
    rational_absolute(&size, size);
    rational_absolute(&scale, values[modulus]);
    is_broken = rest_sign && rational_compare(size, scale) < 0;
    if (is_broken)
      add_lemma(monomials, &equation->causes, &rest, rest_sign, modulus, modulus_sign);
  }
  linear_free(&rest);
  rational_clear(&scale);
  rational_clear(&size);
  return is_broken;
}

bool refine_divisibility(const Monomials *monomials, const Rational *values, Groebner *groebner,
                         int modulus) {
  Equations pivots = {0};
  bool is_added = false;
  for (int i = 0; i < groebner->basis.count && !is_added && !groebner_must_stop(groebner); i++) {
    Equation equation = equation_copy(&groebner->basis.items[i]);
    equation_eliminate(&equation, &pivots, groebner->budget);
    equation.lead =
        other_product(groebner->terms, &equation.sum, monomials->of_variable.items[modulus]);
    if (equation.lead) {
      VECTOR_PUSH(&pivots, equation);
      continue;
    }
    is_added = refine_equation(monomials, values, groebner->terms, &equation, modulus);
    equation_free(&equation);
  }
  equations_free(&pivots);
  return is_added;
}
