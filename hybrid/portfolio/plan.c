#include "hybrid/portfolio/plan.h"

#include "theory/blast/blast.h"

static const Plan FARKAS_PLAN = {.items = {{.engine = ENGINE_CDCLT, .share = 1, .thread = 0},
                                           {.engine = ENGINE_CDCLT_SIGNS, .share = 1, .thread = 1}},
                                 .count = 2};

static const Plan NONLINEAR_INTEGER_PLAN = {
    .items = {{.engine = ENGINE_MCSAT, .share = 4, .thread = 0},
              {.engine = ENGINE_HYBRID, .share = 5, .thread = 1},
              {.engine = ENGINE_SLS, .share = 2, .thread = 0},
              {.engine = ENGINE_BLAST, .share = 1, .thread = 1}},
    .count = 4};

static const Plan NONLINEAR_PLAN = {.items = {{.engine = ENGINE_MCSAT, .share = 2, .thread = 0},
                                              {.engine = ENGINE_SLS, .share = 1, .thread = 1},
                                              {.engine = ENGINE_HYBRID, .share = 1, .thread = 1}},
                                    .count = 3};

static Plan only(EngineChoice engine) {
  return (Plan){.items = {{.engine = engine, .share = 1}}, .count = 1};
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
  if (problem_is_linear(problem))
    return has_farkas_shape(problem) ? FARKAS_PLAN : only(ENGINE_CDCLT);
  return blast_applies(problem) ? NONLINEAR_INTEGER_PLAN : NONLINEAR_PLAN;
}

Plan plan_for(const Problem *problem, const Options *options) {
  return options->engine == ENGINE_AUTO ? automatic_plan(problem)
                                        : only((EngineChoice)options->engine);
}

Plan plan_of_thread(const Problem *problem, const Options *options, int thread) {
  Plan plan = plan_for(problem, options);
  if (plan.count == 1)
    return options->engine == ENGINE_AUTO && thread % 2 ? only(ENGINE_HYBRID) : plan;
  FOR_EACH (entry, &plan)
    entry->share *= entry->thread == thread % 2;
  return plan;
}
