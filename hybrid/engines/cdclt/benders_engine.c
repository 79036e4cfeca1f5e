#include "hybrid/engines/cdclt/benders_engine.h"

#include "hybrid/engines/cdclt/division.h"
#include "theory/benders/benders.h"

typedef struct {
  Engine engine;
  Benders benders;
  Context *context;
  Cdclt *master;
  Exchange exchange;
  Assignment witness; // the master's part of the context's
} BendersEngine;

static Outcome search(BendersEngine *engine) {
  exchange_read(&engine->exchange);
  Outcome outcome =
      engine->engine.port.pool ? exchange_search_points(&engine->exchange) : OUTCOME_PAUSED;
  return outcome == OUTCOME_PAUSED
             ? divided_search(&engine->exchange, engine->engine.seat, &(IntVector){0})
             : outcome;
}

static Outcome search_against_witness(BendersEngine *engine) {
  Witness *witness = engine->context->witness;
  if (!witness)
    return search(engine);
  const Assignment *whole = witness->solution;
  if (!engine->witness.truths.count)
    decomposition_project(&engine->benders.decomposition, whole, &engine->witness);
  witness->solution = &engine->witness;
  Outcome outcome = search(engine);
  witness->solution = whole;
  return outcome;
}

static void link_to_pool(BendersEngine *engine) {
  const Decomposition *decomposition = &engine->benders.decomposition;
  const Problem *problem = decomposition->problem;
  engine->exchange =
      (Exchange){.solver = engine->master, .port = &engine->engine.port, .problem = problem};
  for (int boolean = 1; boolean < decomposition->origins.count; boolean++)
    if (!decomposition->origins.items[boolean].sign)
      renaming_link(&engine->exchange.booleans, decomposition->origins.items[boolean].boolean,
                    boolean);
  for (int i = 0; i < decomposition->monomials.count; i++)
    if (decomposition->monomials.items[i] && !problem->monomials.items[i].factors.count)
      renaming_link(&engine->exchange.variables, i, decomposition->monomials.items[i] - 1);
}

static Outcome run(Engine *base) {
  BendersEngine *engine = (BendersEngine *)base;
  if (!engine->exchange.port)
    link_to_pool(engine);
  Outcome outcome = search_against_witness(engine);
  exchange_publish(&engine->exchange);
  return outcome;
}

static int64_t derived_bytes(const Engine *engine) {
  return cdclt_derived_bytes(((const BendersEngine *)engine)->master);
}

static void destroy(Engine *base) {
  BendersEngine *engine = (BendersEngine *)base;
  exchange_free(&engine->exchange);
  cdclt_delete(engine->master);
  benders_free(&engine->benders);
  assignment_free(&engine->witness);
  free(engine);
}

Engine *benders_engine_new(const Problem *problem, Context *context) {
  if (!decomposition_applies(problem))
    return NULL;
  BendersEngine *engine = ALLOCATE(BendersEngine, 1);
  engine->engine = (Engine){.run = run,
                            .destroy = destroy,
                            .derived_bytes = derived_bytes,
                            .name = "benders",
                            .solution = &engine->benders.solution,
                            .seconds = &context->statistics->benders_seconds};
  benders_init(&engine->benders, problem, &context->budget);
  engine->context = context;
  // A plain Boolean of the master guards a block, and a false guard asks nothing of its block.
  engine->master =
      cdclt_new(&engine->benders.decomposition.master, context,
                (CdcltSettings){.prefers_false = true,
                                .theories = {.has_many_lemma_atoms = true, .mcsat = MCSAT_NEVER},
                                .extra_theory = benders_theory_new,
                                .extra_argument = &engine->benders});
  return &engine->engine;
}
