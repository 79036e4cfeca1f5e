#include "hybrid/engines/cdclt/cdclt_engine.h"

#include "hybrid/engines/cdclt/cooperation.h"
#include "hybrid/engines/cdclt/division.h"

typedef struct {
  Engine engine;
  Loop loop;
  Exchange exchange;
  Division division;
  Cooperation cooperation;
  bool cooperates;
} Cdclt;

static void conclude_if_solved(Cdclt *cdclt) {
  if (!cdclt->cooperation.solved_by)
    return;
  cdclt->engine.name = cdclt->cooperation.solved_by;
  loop_conclude(&cdclt->loop, &cdclt->cooperation.best);
}

static void before_decision(void *client) {
  Cdclt *cdclt = client;
  cooperation_before_decision(&cdclt->cooperation);
  conclude_if_solved(cdclt);
}

static void restarted(void *client) {
  Cdclt *cdclt = client;
  cooperation_at_restart(&cdclt->cooperation);
  conclude_if_solved(cdclt);
}

static void link_to_pool(Cdclt *cdclt) {
  const Problem *problem = cdclt->loop.arithmetic.problem;
  cdclt->exchange =
      (Exchange){.loop = &cdclt->loop, .port = &cdclt->engine.port, .problem = problem};
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    renaming_link(&cdclt->exchange.booleans, boolean, boolean);
  for (int variable = 0; variable < problem->monomials.count; variable++)
    if (!problem->monomials.items[variable].factors.count)
      renaming_link(&cdclt->exchange.variables, variable, variable);
}

static Outcome search(Cdclt *cdclt) {
  Literal half = division_half(&cdclt->division, &cdclt->exchange, cdclt->engine.twin);
  Outcome outcome = loop_run(&cdclt->loop, (Clause){&half, half ? 1 : 0});
  return division_conclude(&cdclt->loop.sat, half, outcome);
}

static Outcome run(Engine *engine) {
  Cdclt *cdclt = (Cdclt *)engine;
  if (engine->port.pool && !cdclt->exchange.port)
    link_to_pool(cdclt);
  if (engine->port.pool && exchange_read(&cdclt->exchange)) {
    exchange_follow_best(&cdclt->exchange);
    if (cdclt->cooperates)
      cooperation_suggest(&cdclt->cooperation, &cdclt->exchange.best);
  }
  Outcome outcome = search(cdclt);
  if (engine->port.pool)
    exchange_publish(&cdclt->exchange);
  engine->solution = cdclt->loop.solution;
  return outcome;
}

static int64_t derived_bytes(const Engine *engine) {
  return loop_derived_bytes(&((const Cdclt *)engine)->loop);
}

static void destroy(Engine *engine) {
  Cdclt *cdclt = (Cdclt *)engine;
  if (cdclt->cooperates)
    cooperation_free(&cdclt->cooperation);
  exchange_free(&cdclt->exchange);
  loop_free(&cdclt->loop);
  free(cdclt);
}

static Cdclt *create(const Problem *problem, Context *context, Decider decider,
                     Enforcement enforcement) {
  Cdclt *cdclt = ALLOCATE(Cdclt, 1);
  cdclt->engine = (Engine){.run = run,
                           .destroy = destroy,
                           .derived_bytes = derived_bytes,
                           .name = "cdclt",
                           .seconds = &context->statistics->cdclt_seconds};
  loop_init(&cdclt->loop, problem, context,
            (LoopStyle){.decider = decider, .enforcement = enforcement, .client = cdclt});
  return cdclt;
}

Engine *cdclt_signs_engine_new(const Problem *problem, Context *context) {
  return &create(problem, context, DECIDER_OWN, ENFORCE_ALL)->engine;
}

Engine *cdclt_engine_new(const Problem *problem, Context *context) {
  return &create(problem, context, decider_for(problem), ENFORCE_NEEDED)->engine;
}

Engine *hybrid_engine_new(const Problem *problem, Context *context) {
  Cdclt *cdclt = create(problem, context, DECIDER_OWN, ENFORCE_NEEDED);
  Loop *loop = &cdclt->loop;
  cdclt->cooperates =
      !budget_expired(&context->budget) &&
      cooperation_init(&cdclt->cooperation, &loop->sat, &loop->arithmetic, &cdclt->engine.port);
  if (cdclt->cooperates)
    loop->style.hooks = (LoopHooks){.before_decision = before_decision, .restarted = restarted};
  return &cdclt->engine;
}
