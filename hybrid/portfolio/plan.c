#include "hybrid/portfolio/plan.h"

#include "theory/blast/blast.h"

static Plan only(Engine *(*create)(const Problem *, Context *)) {
  return (Plan){{{create, 1, 0}}, 1};
}

// Whether a quarter of the atoms equate a real combination of three or more variables with 0, as
// in the cases of a Farkas system.
static bool has_farkas_shape(const Problem *problem) {
  int atoms = 0, equations = 0;
  FOR_EACH (atom, &problem->atoms) {
    atoms += atom->relation != RELATION_NONE;
    if (atom->relation != RELATION_EQUAL || !rational_is_zero(atom->bound))
      continue;
    const Linear *form = &problem->forms.items[atom->form];
    equations += form->count >= 3 && !problem->monomials.items[form->items[0].variable].is_integer;
  }
  return 4 * equations > atoms && problem->literals.count > problem_clause_count(problem);
}

static Plan automatic_plan(const Problem *problem) {
  if (problem_is_linear(problem) && has_farkas_shape(problem))
    return (Plan){{{cdclt_engine_new, 1, 0}, {splitting_engine_new, 1, 1}}, 2};
  if (problem_is_linear(problem))
    return only(cdclt_engine_new);
  if (blast_applies(problem))
    return (Plan){{{mcsat_engine_new, 4, 0},
                   {hybrid_engine_new, 5, 1},
                   {sls_engine_new, 2, 0},
                   {blast_engine_new, 1, 1}},
                  4};
  return (Plan){{{mcsat_engine_new, 2, 0}, {sls_engine_new, 1, 1}, {hybrid_engine_new, 1, 1}}, 3};
}

Plan plan_for(const Problem *problem, const Options *options) {
  static Engine *(*const chosen[])(const Problem *, Context *) = {
      [ENGINE_HYBRID] = hybrid_engine_new, [ENGINE_CDCLT] = cdclt_engine_new,
      [ENGINE_SLS] = sls_engine_new,       [ENGINE_WALKSMT] = walksmt_engine_new,
      [ENGINE_MCSAT] = mcsat_engine_new,   [ENGINE_BLAST] = blast_engine_new};
  return options->engine == ENGINE_AUTO ? automatic_plan(problem) : only(chosen[options->engine]);
}

Plan plan_of_thread(const Problem *problem, const Options *options, int thread) {
  Plan plan = plan_for(problem, options);
  if (plan.count == 1)
    return options->engine == ENGINE_AUTO && thread % 2 ? only(hybrid_engine_new) : plan;
  FOR_EACH (lane, &plan)
    lane->share *= lane->thread == thread % 2;
  return plan;
}
