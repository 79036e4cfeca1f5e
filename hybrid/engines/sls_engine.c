#include "hybrid/engines/sls_engine.h"

#include "sls/local_search.h"

typedef struct {
  Engine engine;
  LocalSearch *search;
  Assignment best;
} SlsEngine;

static Outcome run(Engine *engine) {
  SlsEngine *sls = (SlsEngine *)engine;
  Outcome outcome = local_search_run(sls->search, UINT64_MAX);
  if (outcome == OUTCOME_SAT)
    local_search_best(sls->search, &sls->best);
  return outcome;
}

static void destroy(Engine *engine) {
  SlsEngine *sls = (SlsEngine *)engine;
  local_search_delete(sls->search);
  assignment_free(&sls->best);
  free(sls);
}

Engine *sls_engine_new(const Problem *problem, Context *context) {
  LocalSearch *search = local_search_new(problem, context);
  if (!search)
    return NULL;
  SlsEngine *sls = ALLOCATE(SlsEngine, 1);
  *sls = (SlsEngine){.engine = {.run = run,
                                .destroy = destroy,
                                .name = "independent-sls",
                                .solution = &sls->best,
                                .seconds = &context->statistics->independent_sls_seconds},
                     .search = search};
  assignment_init(&sls->best, problem);
  local_search_start(search, NULL, NULL);
  context->statistics->independent_sls_calls++;
  return &sls->engine;
}
