#include "hybrid/plan.h"

static Plan only(Engine *(*create)(const Problem *, Context *)) {
  return (Plan){{{create, 1}}, 1};
}

static Plan automatic_plan(const Problem *problem) {
  if (problem_is_linear(problem))
    return only(cdclt_engine_new);
  if (problem_fits_words(problem, 60))
    return (Plan){
        {{mcsat_engine_new, 4}, {hybrid_engine_new, 5}, {sls_engine_new, 2}, {blast_engine_new, 1}},
        4};
  return (Plan){{{mcsat_engine_new, 2}, {sls_engine_new, 1}, {hybrid_engine_new, 1}}, 3};
}

Plan plan_for(const Problem *problem, const Options *options) {
  static Engine *(*const chosen[])(const Problem *, Context *) = {
      [ENGINE_HYBRID] = hybrid_engine_new, [ENGINE_CDCLT] = cdclt_engine_new,
      [ENGINE_SLS] = sls_engine_new,       [ENGINE_WALKSMT] = walksmt_engine_new,
      [ENGINE_MCSAT] = mcsat_engine_new,   [ENGINE_BLAST] = blast_engine_new};
  return options->engine == ENGINE_AUTO ? automatic_plan(problem) : only(chosen[options->engine]);
}

// The first lane gets a thread, and the others share the next. Further threads repeat the two with
// their own seeds.
Plan plan_of_thread(const Problem *problem, const Options *options, int thread) {
  Plan plan = plan_for(problem, options);
  if (thread % 2 == 0)
    return only(plan.items[0].create);
  if (plan.count == 1)
    return options->engine == ENGINE_AUTO ? only(hybrid_engine_new) : plan;
  memmove(plan.items, plan.items + 1, (size_t)--plan.count * sizeof *plan.items);
  return plan;
}
