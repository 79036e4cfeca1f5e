#include "theory/nonlinear/divisibility.h"

#include "theory/arithmetic/meanings.h"
#include "theory/arithmetic/ordered_bounds.h"
#include "theory/nonlinear/reasons.h"

enum { TICKS_PER_SUMMAND = 5 };

static bool is_over_integers(const Terms *terms, const Polynomial *sum) {
  FOR_EACH (summand, sum)
    if (!rational_is_integer(summand->coefficient) ||
        (summand->variable && term_sort(terms, summand->variable) != SORT_INT))
      return false;
  return true;
}

// The sum is a multiple of the modulus. The lemma says that it does not lie strictly between 0 and
// the modulus, once both have been multiplied by these signs.
static void add_lemma(const Monomials *monomials, const Equation *multiple, int sign, int modulus,
                      int modulus_sign) {
  LraSolver *lra = monomials->products->lra;
  Polynomial excess = {0};
  IntVector clause = {0};
  linear_add_multiple(&excess, rational_of(sign), &multiple->sum);
  VECTOR_PUSH(&clause, monomials_compare(monomials, &excess, UPPER, rational_of(0)));
  linear_add(&excess, rational_of(-modulus_sign), monomials->of_variable.items[modulus]);
  VECTOR_PUSH(&clause, monomials_compare(monomials, &excess, LOWER, rational_of(0)));
  FOR_EACH (cause, &multiple->causes)
    VECTOR_PUSH(&clause, -*cause);
  reason_by_quotient(monomials, multiple, sign, monomials->of_variable.items[modulus],
                     modulus_sign);
  lra_add_lemma(lra, clause.items, sort_unique_ints(clause.items, clause.count));
  lra->sat->context->statistics->residue_lemmas++;
  linear_free(&excess);
  VECTOR_FREE(&clause);
}

static bool refine_multiple(const Monomials *monomials, const Rational *values,
                            const Equation *multiple, int modulus) {
  if (!multiple->sum.count || monomial_degree(&monomials->terms, multiple->lead) > 1)
    return false;
  Rational size = monomials_value(monomials, &multiple->sum, values), limit = {0};
  int sign = rational_sign(size);
  rational_absolute(&size, size);
  rational_absolute(&limit, values[modulus]);
  bool is_broken = sign && rational_compare(size, limit) < 0;
  if (is_broken)
    add_lemma(monomials, multiple, sign, modulus, rational_sign(values[modulus]));
  rational_clear(&size);
  rational_clear(&limit);
  return is_broken;
}

bool refine_divisibility(Monomials *monomials, const Rational *values, const Equations *equations,
                         int modulus, uint64_t last_tick) {
  Terms *terms = &monomials->terms;
  Term monomial = monomials->of_variable.items[modulus];
  if (term_sort(terms, monomial) != SORT_INT)
    return false;
  Budget *budget = &monomials->products->lra->sat->context->budget;
  Equations generators = {0};
  FOR_EACH (equation, equations) {
    budget_spend(budget, TICKS_PER_SUMMAND * (int64_t)equation->sum.count);
    if (is_over_integers(terms, &equation->sum))
      VECTOR_PUSH(&generators, equation_copy(equation));
  }
  VECTOR_PUSH(&generators, (Equation){0});
  linear_add(&VECTOR_LAST(&generators).sum, rational_of(1), monomial);
  if (lra_proof(monomials->products->lra))
    linear_add(&VECTOR_LAST(&generators).quotient, rational_of(1), TERM_NONE);
  Groebner groebner = {
      .terms = terms, .budget = budget, .last_tick = last_tick, .is_integral = true};
  groebner_complete(&groebner, &generators);
  bool is_added = false;
  for (int i = 0; i < groebner.basis.count && !is_added; i++)
    is_added = refine_multiple(monomials, values, &groebner.basis.items[i], modulus);
  equations_free(&groebner.basis);
  return is_added;
}
