#include "hybrid/engines/blast_engine.h"

#include "theory/blast/blast.h"

typedef struct {
  Engine engine;
  Blast blast;
} BlastEngine;

static Outcome run(Engine *engine) {
  Blast *blast = &((BlastEngine *)engine)->blast;
  SharedLiterals clause = {0};
  while (port_receive(&engine->port, &clause))
    blast_import(blast, &clause);
  VECTOR_FREE(&clause);
  Outcome outcome = blast_run(blast);
  engine->progress = blast_progress(blast);
  return outcome;
}

static void destroy(Engine *engine) {
  blast_free(&((BlastEngine *)engine)->blast);
  free(engine);
}

Engine *blast_engine_new(const Problem *problem, Context *context) {
  if (!blast_applies(problem))
    return NULL;
  BlastEngine *engine = ALLOCATE(BlastEngine, 1);
  engine->engine = (Engine){.run = run,
                            .destroy = destroy,
                            .name = "blast",
                            .solution = &engine->blast.solution,
                            .seconds = &context->statistics->blast_seconds};
  blast_init(&engine->blast, problem, context);
  return &engine->engine;
}
