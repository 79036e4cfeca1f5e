#include "hybrid/split/split_engine.h"

#include "hybrid/split/explorer.h"

#include <time.h>

enum { IDLE_NANOSECONDS = 200000, IDLE_TICKS = 20000 };

typedef struct {
  Engine engine;
  const Problem *problem;
  Context *context;
  Tree *tree;
  Explorer explorer; // made for the first turn
} SplitEngine;

// Waits briefly while other threads hold all the open nodes.
static void wait_for_nodes(Budget *budget) {
  nanosleep(&(struct timespec){.tv_nsec = IDLE_NANOSECONDS}, NULL);
  budget_spend(budget, IDLE_TICKS);
}

static Outcome run(Engine *base) {
  SplitEngine *engine = (SplitEngine *)base;
  Explorer *explorer = &engine->explorer;
  Budget *budget = &engine->context->budget;
  if (!explorer->tree)
    explorer_init(explorer, engine->problem, engine->context, engine->tree, &base->port);
  explorer_read_pool(explorer);
  Outcome outcome = OUTCOME_PAUSED;
  while (outcome == OUTCOME_PAUSED && !engine->tree->is_refuted && !budget_wants_pause(budget)) {
    if (tree_take(engine->tree, &explorer->task))
      outcome = explorer_work(explorer);
    else
      wait_for_nodes(budget);
  }
  return engine->tree->is_refuted ? OUTCOME_UNSAT : outcome;
}

static void destroy(Engine *engine) {
  explorer_free(&((SplitEngine *)engine)->explorer);
  free(engine);
}

Engine *split_engine_new(const Problem *problem, Context *context, Tree *tree) {
  SplitEngine *engine = ALLOCATE(SplitEngine, 1);
  *engine = (SplitEngine){.engine = {.run = run,
                                     .destroy = destroy,
                                     .name = "split",
                                     .solution = &engine->explorer.solution,
                                     .seconds = &context->statistics->split_seconds},
                          .problem = problem,
                          .context = context,
                          .tree = tree};
  return &engine->engine;
}
