#include "hybrid/engines/cdclt/conflict_frequency.h"

#include "core/problem/cover.h"

// Says whether the atom has any.
static bool blame_small_factors(const Problem *problem, const Atom *atom, double frequency,
                                double *blame) {
  bool has_any = false;
  if (atom->relation == RELATION_NONE)
    return false;
  FOR_EACH (summand, &problem->forms.items[atom->form]) {
    FOR_EACH (factor, &problem->monomials.items[summand->variable].factors) {
      has_any |= has_small_domain(problem, *factor);
      blame[*factor] = MAX(blame[*factor], frequency);
    }
  }
  return has_any;
}

void bump_hard_atoms(LraSolver *lra, const Problem *problem, const LocalSearch *search) {
  Activity *activity = &lra->sat->activity;
  double weight = lra->sat->context->options->frequency_weight;
  double *blame = ALLOCATE(double, problem->monomials.count);
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    double frequency = local_search_conflict_frequency(search, boolean);
    if (frequency > 0 &&
        !blame_small_factors(problem, &problem->atoms.items[boolean], frequency, blame))
      activity_bump(activity, boolean, weight * frequency);
  }
  for (int variable = 0; variable < MIN(problem->monomials.count, lra->inequalities.count);
       variable++)
    if (has_small_domain(problem, variable))
      FOR_EACH (boolean, &lra->inequalities.items[variable])
        activity_bump(activity, *boolean, weight * blame[variable]);
  free(blame);
}
