#include "hybrid/engines/sls_engine.h"

#include "hybrid/engines/walker/walker.h"

#include <limits.h>

typedef struct {
  Engine engine;
  Walker walker;
  int least_cost;
} SlsEngine;

static Outcome run(Engine *engine) {
  SlsEngine *sls = (SlsEngine *)engine;
  Walker *walker = &sls->walker;
  if (port_receive_incumbent(&engine->port, &walker->best))
    walker_start(walker, NULL, &walker->best);
  Outcome outcome = walker_run(walker, UINT64_MAX);
  int cost = local_search_best_cost(walker->search);
  engine->progress += cost < sls->least_cost;
  sls->least_cost = MIN(sls->least_cost, cost);
  return outcome;
}

static void destroy(Engine *engine) {
  walker_free(&((SlsEngine *)engine)->walker);
  free(engine);
}

Engine *sls_engine_new(const Problem *problem, Context *context) {
  if (!context->options->sls || !context->options->independent_sls)
    return NULL;
  SlsEngine *sls = ALLOCATE(SlsEngine, 1);
  *sls = (SlsEngine){.engine = {.run = run,
                                .destroy = destroy,
                                .name = "independent-sls",
                                .solution = &sls->walker.best,
                                .seconds = &context->statistics->independent_sls_seconds},
                     .least_cost = INT_MAX};
  if (!walker_init(&sls->walker, problem, context, &sls->engine.port)) {
    destroy(&sls->engine);
    return NULL;
  }
  walker_start(&sls->walker, NULL, NULL);
  context->statistics->independent_sls_calls++;
  return &sls->engine;
}
