#include "hybrid/engines/cdclt/benders_engine.h"

#include "hybrid/engines/cdclt/division.h"
#include "theory/benders/benders.h"

typedef struct {
  Engine engine;
  Benders benders;
  Loop loop;
  Exchange exchange;
  Division division;
  Assignment witness; // the master's part of the context's
} BendersEngine;

static const Assignment *accept(void *client, const Assignment *candidate) {
  BendersEngine *engine = client;
  return benders_check(&engine->benders, &engine->loop.arithmetic.lra, candidate)
             ? &engine->benders.solution
             : NULL;
}

static Outcome run_round(BendersEngine *engine, Literal half) {
  Literal assumptions[] = {engine->benders.postponement, half};
  return loop_run(&engine->loop, (Clause){assumptions, half ? 2 : 1});
}

static Outcome search(BendersEngine *engine) {
  Benders *benders = &engine->benders;
  Literal half = division_half(&engine->division, &engine->exchange, engine->engine.twin);
  Outcome outcome;
  while ((outcome = run_round(engine, half)) == OUTCOME_UNSAT &&
         cadical_failed(engine->loop.sat.cadical, benders->postponement))
    benders_begin_round(benders, &engine->loop.sat);
  return division_conclude(&engine->loop.sat, half, outcome);
}

static Outcome search_against_witness(BendersEngine *engine) {
  Witness *witness = engine->loop.sat.context->witness;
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
      (Exchange){.loop = &engine->loop, .port = &engine->engine.port, .problem = problem};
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
  if (!base->port.pool)
    return search_against_witness(engine);
  if (!engine->exchange.port)
    link_to_pool(engine);
  if (exchange_read(&engine->exchange))
    exchange_follow_best(&engine->exchange);
  Outcome outcome = search_against_witness(engine);
  exchange_publish(&engine->exchange);
  base->is_barren = division_is_barren(&engine->exchange);
  return outcome;
}

static int64_t derived_bytes(const Engine *engine) {
  return loop_derived_bytes(&((const BendersEngine *)engine)->loop);
}

static void destroy(Engine *base) {
  BendersEngine *engine = (BendersEngine *)base;
  exchange_free(&engine->exchange);
  loop_free(&engine->loop);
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
  loop_init(&engine->loop, &engine->benders.decomposition.master, context,
            (LoopStyle){.decider = DECIDER_OWN,
                        .enforcement = ENFORCE_NEEDED,
                        .is_master = true,
                        .hooks.accept = accept,
                        .client = engine});
  benders_begin_round(&engine->benders, &engine->loop.sat);
  return &engine->engine;
}
