#include "hybrid/engines/sls_engine.h"

#include "sls/local_search.h"

#include <limits.h>

typedef struct {
  Engine engine;
  LocalSearch *search;
  Assignment best;
  int published_cost;
} SlsEngine;

static Outcome run(Engine *engine) {
  SlsEngine *sls = (SlsEngine *)engine;
  if (port_receive_assignment(&engine->port, &sls->best))
    local_search_start(sls->search, NULL, &sls->best);
  Outcome outcome = local_search_run(sls->search, UINT64_MAX);
  int cost = local_search_best_cost(sls->search);
  if (outcome == OUTCOME_SAT || (engine->port.pool && cost < sls->published_cost)) {
    sls->published_cost = cost;
    engine->progress++;
    local_search_best(sls->search, &sls->best);
    port_publish_assignment(&engine->port, &sls->best, cost);
  }
  return outcome;
}

static void destroy(Engine *engine) {
  SlsEngine *sls = (SlsEngine *)engine;
  local_search_delete(sls->search);
  assignment_free(&sls->best);
  free(sls);
}

Engine *sls_engine_new(const Problem *problem, Context *context) {
  if (!context->options->sls || !context->options->independent_sls)
    return NULL;
  LocalSearch *search = local_search_new(problem, context);
  if (!search)
    return NULL;
  SlsEngine *sls = ALLOCATE(SlsEngine, 1);
  *sls = (SlsEngine){.engine = {.run = run,
                                .destroy = destroy,
                                .name = "independent-sls",
                                .solution = &sls->best,
                                .seconds = &context->statistics->independent_sls_seconds},
                     .search = search,
                     .published_cost = INT_MAX};
  assignment_init(&sls->best, problem);
  local_search_start(search, NULL, NULL);
  context->statistics->independent_sls_calls++;
  return &sls->engine;
}
