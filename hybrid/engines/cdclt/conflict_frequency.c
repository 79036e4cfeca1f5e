#include "hybrid/engines/cdclt/conflict_frequency.h"

#include "core/problem/cover.h"

// Passes the atom's frequency on to the factors with small domains in its products, and says
// whether it has any.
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

void bump_hard_atoms(Cdclt *solver, const Problem *problem, const LocalSearch *search,
                     double weight) {
  double *blame = ALLOCATE(double, problem->monomials.count);
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    double frequency = local_search_conflict_frequency(search, boolean);
    if (frequency > 0 &&
        !blame_small_factors(problem, &problem->atoms.items[boolean], frequency, blame))
      cdclt_bump(solver, cdclt_literal(solver, boolean), weight * frequency);
  }
  for (int variable = 0; variable < problem->monomials.count; variable++)
    if (has_small_domain(problem, variable))
      cdclt_bump_variable(solver, variable, weight * blame[variable]);
  free(blame);
}
