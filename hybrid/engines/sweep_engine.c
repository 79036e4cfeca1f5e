#include "hybrid/engines/sweep_engine.h"

#include "sls/sweep.h"

typedef struct {
  Engine engine;
  Sweep sweep;
} SweepEngine;

static Outcome run(Engine *engine) {
  return sweep_run(&((SweepEngine *)engine)->sweep);
}

static void destroy(Engine *engine) {
  sweep_free(&((SweepEngine *)engine)->sweep);
  free(engine);
}

Engine *sweep_engine_new(const Problem *problem, Context *context) {
  Sweep sweep;
  if (!sweep_init(&sweep, problem, context))
    return NULL;
  SweepEngine *engine = ALLOCATE(SweepEngine, 1);
  *engine = (SweepEngine){.engine = {.run = run,
                                     .destroy = destroy,
                                     .name = "sweep",
                                     .solution = &engine->sweep.solution,
                                     .seconds = &context->statistics->sweep_seconds},
                          .sweep = sweep};
  return &engine->engine;
}
