#include "theory/nonlinear/modular.h"

#include "core/deduction/congruence.h"

// If the variable has both bounds, sets its range and appends their causes.
static void read_range(const Simplex *simplex, int variable, Interval *range, IntVector *causes) {
  if (!simplex_is_boxed(simplex, variable) || interval_is_finite(range))
    return;
  for (Side side = LOWER; side <= UPPER; side++) {
    const Bound *bound = simplex_bound(simplex, variable, side);
    interval_tighten(range, side, bound->limit.value);
    VECTOR_PUSH(causes, bound->cause);
  }
}

static bool is_refuted(LraSolver *lra, const Linear *form, const Interval *range,
                       Intervals *domains, IntVector *causes) {
  const Problem *problem = lra->problem;
  FOR_EACH (summand, form) {
    Clause factors = problem_factors(problem, &summand->variable);
    FOR_EACH (factor, &factors) {
      VECTOR_EXTEND(domains, *factor + 1);
      read_range(&lra->simplex, lra->variables.items[*factor], &domains->items[*factor], causes);
    }
  }
  budget_spend(&lra->sat->context->budget, domains->count);
  return refuting_modulus(problem, form, range, domains->items, &lra->sat->context->budget);
}

bool refute_modulo(LraSolver *lra, int variable) {
  const Simplex *simplex = &lra->simplex;
  if (!simplex_variable(simplex, variable)->is_integer || !simplex_is_boxed(simplex, variable))
    return false;
  Linear form = {0};
  Interval range = {0};
  Intervals domains = {0};
  IntVector causes = {0};
  simplex_expand(simplex, &form, rational_of(1), variable);
  FOR_EACH (summand, &form)
    summand->variable = lra->monomials.items[summand->variable] - 1;
  read_range(simplex, variable, &range, &causes);
  bool is_conflict = is_refuted(lra, &form, &range, &domains, &causes);
  if (is_conflict) {
    causes.count = sort_unique_ints(causes.items, causes.count);
    lra_add_implication(lra, &causes, -lra->truth);
    lra->sat->context->statistics->residue_lemmas++;
  }
  linear_free(&form);
  interval_clear(&range);
  intervals_free(&domains);
  VECTOR_FREE(&causes);
  return is_conflict;
}
