#include "theory/nonlinear/reasons.h"

#include "core/proof/definitions.h"
#include "theory/arithmetic/meanings.h"
#include "theory/theory.h"

void reason_by_product(LraSolver *lra, const Literal clause[3], int place) {
  Reason *reason = lemma_reason(lra->sat);
  if (!reason)
    return;
  Term first = trace_meaning(&lra->sat->trace, -clause[(place + 1) % 3]);
  reason_multiply(reason, first, trace_meaning(&lra->sat->trace, -clause[(place + 2) % 3]));
}

void reason_by_value(LraSolver *lra, int variable, Rational value, int factor) {
  Reason *reason = lemma_reason(lra->sat);
  if (!reason)
    return;
  Term equation = lra_equation_meaning(lra, variable, NO_VARIABLE, value);
  reason_multiply(reason, equation, lra_variable_meaning(lra, factor));
}

void reason_by_square(LraSolver *lra, int variable, Rational point) {
  Reason *reason = lemma_reason(lra->sat);
  if (!reason)
    return;
  Term below = lra_bound_meaning(lra, variable, UPPER, point);
  reason_multiply(reason, below, below);
}

static Term meaning_of(const Monomials *monomials, Term monomial) {
  const LraSolver *lra = monomials->products->lra;
  Terms *terms = &lra_proof(lra)->terms;
  Term product = TERM_NONE;
  for (int i = 0; i < monomial_degree(&monomials->terms, monomial); i++) {
    int factor = monomials_variable(monomials, monomial_factor(&monomials->terms, monomial, i));
    product = monomial_multiply(terms, product, lra_variable_meaning(lra, factor));
  }
  return product ? product : terms_constant(terms, rational_of(1));
}

// Without a proof, an equation has no multiples.
void reason_by_multiples(const Monomials *monomials, const Equation *equation) {
  LraSolver *lra = monomials->products->lra;
  FOR_EACH (multiple, &equation->multiples) {
    Rational value = simplex_bound(&lra->simplex, multiple->origin, LOWER)->limit.value;
    Term origin = lra_equation_meaning(lra, multiple->origin, NO_VARIABLE, value);
    reason_multiply(lemma_reason(lra->sat), origin, meaning_of(monomials, multiple->monomial));
  }
}

static Term signed_meaning(const Monomials *monomials, Terms *terms, SignedFactor factor) {
  Term multiple[] = {terms_constant(terms, rational_of(factor.sign)),
                     meaning_of(monomials, factor.monomial)};
  return terms_make_arithmetic(terms, KIND_SUM, multiple, 2);
}

void reason_by_quotient(const Monomials *monomials, const Equation *multiple, int sign,
                        Term modulus, int modulus_sign) {
  Reason *reason = lemma_reason(monomials->products->lra->sat);
  if (!reason)
    return;
  Terms *terms = &lra_proof(monomials->products->lra)->terms;
  Polynomial quotient = {0};
  FOR_EACH (summand, &multiple->quotient)
    polynomial_add_term(terms, &quotient, summand->coefficient,
                        meaning_of(monomials, summand->variable));
  linear_normalise(&quotient);
  Term product[] = {terms_constant(terms, rational_of(sign * modulus_sign)),
                    polynomial_term(terms, &quotient)},
       zero = terms_constant(terms, rational_of(0));
  Term size = signed_meaning(monomials, terms, (SignedFactor){modulus, modulus_sign});
  reason_by_multiples(monomials, multiple);
  reason_multiply(reason,
                  terms_less_equal(terms, terms_make_arithmetic(terms, KIND_SUM, product, 2), zero),
                  terms_less_equal(terms, zero, size));
  linear_free(&quotient);
}

// By induction on the factors: if 0 < a <= A and 0 < b <= B, then AB - ab = (A - a)B + a(B - b).
void reason_by_monotonicity(const Monomials *monomials, const SignedFactor *small,
                            const SignedFactor *large, int count) {
  Reason *reason = lemma_reason(monomials->products->lra->sat);
  if (!reason)
    return;
  Terms *terms = &lra_proof(monomials->products->lra)->terms;
  Term low = signed_meaning(monomials, terms, small[0]),
       high = signed_meaning(monomials, terms, large[0]);
  for (int i = 1; i < count; i++) {
    Term next_low = signed_meaning(monomials, terms, small[i]),
         next_high = signed_meaning(monomials, terms, large[i]);
    reason_multiply_signs(reason, terms, low, next_low);
    reason_multiply_signs(reason, terms, terms_difference(terms, high, low), next_high);
    reason_multiply_signs(reason, terms, low, terms_difference(terms, next_high, next_low));
    low = terms_make_arithmetic(terms, KIND_PRODUCT, (Term[]){low, next_low}, 2);
    high = terms_make_arithmetic(terms, KIND_PRODUCT, (Term[]){high, next_high}, 2);
  }
}
