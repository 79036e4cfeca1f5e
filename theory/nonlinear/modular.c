#include "theory/nonlinear/modular.h"

#include "core/deduction/congruence.h"
#include "theory/theory.h"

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

// The bounds of the factors are tried only second, since a conflict that cites them says less. They
// count only for a finite domain, such as that of a remainder, where such conflicts come to an end.
static bool is_refuted(LraSolver *lra, const Linear *form, const Interval *range,
                       IntVector *causes) {
  const Problem *problem = lra->problem;
  Budget *budget = &lra->sat->context->budget;
  Intervals domains = {0};
  VECTOR_EXTEND(&domains, problem->monomials.count);
  budget_spend(budget, domains.count);
  int64_t modulus = refuting_modulus(problem, form, range, domains.items, budget);
  int own_causes = causes->count;
  for (int i = 0; i < form->count && !modulus; i++) {
    Clause factors = problem_factors(problem, &form->items[i].variable);
    FOR_EACH (factor, &factors)
      if (interval_is_finite(&problem->domains.items[*factor]))
        read_range(&lra->simplex, lra->variables.items[*factor], &domains.items[*factor], causes);
  }
  if (causes->count > own_causes)
    modulus = refuting_modulus(problem, form, range, domains.items, budget);
  Reason *reason = lemma_reason(lra->sat);
  bool refutes =
      modulus && (!reason || cite_modulus(problem, form, range, domains.items, modulus, reason));
  intervals_free(&domains);
  return refutes;
}

bool refute_modulo(LraSolver *lra, int variable) {
  const Simplex *simplex = &lra->simplex;
  if (!simplex_variable(simplex, variable)->is_integer || !simplex_is_boxed(simplex, variable))
    return false;
  Linear form = {0};
  Interval range = {0};
  IntVector causes = {0};
  simplex_expand(simplex, &form, rational_of(1), variable);
  FOR_EACH (summand, &form)
    summand->variable = lra->monomials.items[summand->variable] - 1;
  read_range(simplex, variable, &range, &causes);
  bool is_conflict = is_refuted(lra, &form, &range, &causes);
  if (is_conflict) {
    causes.count = sort_unique_ints(causes.items, causes.count);
    lra_add_implication(lra, &causes, -lra->truth);
    lra->sat->context->statistics->residue_lemmas++;
  }
  linear_free(&form);
  interval_clear(&range);
  VECTOR_FREE(&causes);
  return is_conflict;
}
