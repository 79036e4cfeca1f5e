#include "hybrid/engines/cdclt/cdclt_engine.h"

#include "hybrid/cdclt/steering.h"
#include "hybrid/engines/cdclt/cooperation.h"
#include "hybrid/engines/cdclt/division.h"

typedef struct {
  Engine engine;
  const Problem *problem;
  Cdclt *solver;
  Exchange exchange;
  Cooperation cooperation;
  bool cooperates;
} CdcltEngine;

static void conclude_if_solved(CdcltEngine *cdclt) {
  const Searcher *finder = cdclt->cooperation.solved_by;
  if (!finder)
    return;
  cdclt->engine.name = finder->name;
  cdclt_conclude(cdclt->solver, &finder->walker.best);
}

static void before_decision(void *client) {
  CdcltEngine *cdclt = client;
  cooperation_before_decision(&cdclt->cooperation);
  conclude_if_solved(cdclt);
}

static void restarted(void *client) {
  CdcltEngine *cdclt = client;
  cooperation_at_restart(&cdclt->cooperation);
  conclude_if_solved(cdclt);
}

// On a linear problem a point is a choice of cases, whose neighbourhood is no easier than the rest.
// It serves better as phases. On a non-linear problem, plain CDCL(T) takes no points, so that one
// search of the plan has all of its turns for a refutation.
static Outcome read_pool(CdcltEngine *cdclt) {
  if (exchange_read(&cdclt->exchange) && cdclt->cooperates)
    cooperation_suggest(&cdclt->cooperation, &cdclt->exchange.incumbent);
  if (problem_is_linear(cdclt->problem))
    exchange_follow_point(&cdclt->exchange);
  else if (cdclt->cooperates)
    return exchange_search_points(&cdclt->exchange);
  return OUTCOME_PAUSED;
}

static Outcome run(Engine *engine) {
  CdcltEngine *cdclt = (CdcltEngine *)engine;
  if (!cdclt->exchange.port)
    cdclt->exchange = exchange_of_whole(cdclt->solver, &engine->port, cdclt->problem);
  Outcome outcome = engine->port.pool ? read_pool(cdclt) : OUTCOME_PAUSED;
  if (outcome == OUTCOME_PAUSED)
    outcome = divided_search(&cdclt->exchange, engine->seat, &(IntVector){0});
  exchange_publish(&cdclt->exchange);
  engine->progress = cdclt_progress(cdclt->solver);
  engine->solution = cdclt_model(cdclt->solver);
  return outcome;
}

static int64_t derived_bytes(const Engine *engine) {
  return cdclt_derived_bytes(((const CdcltEngine *)engine)->solver);
}

static void destroy(Engine *engine) {
  CdcltEngine *cdclt = (CdcltEngine *)engine;
  if (cdclt->cooperates)
    cooperation_free(&cdclt->cooperation);
  exchange_free(&cdclt->exchange);
  cdclt_delete(cdclt->solver);
  free(cdclt);
}

static CdcltEngine *create(const Problem *problem, Context *context, CdcltSettings settings) {
  CdcltEngine *cdclt = ALLOCATE(CdcltEngine, 1);
  cdclt->engine = (Engine){.run = run,
                           .destroy = destroy,
                           .derived_bytes = derived_bytes,
                           .name = "cdclt",
                           .seconds = &context->statistics->cdclt_seconds};
  cdclt->problem = problem;
  cdclt->solver = cdclt_new(problem, context, settings);
  return cdclt;
}

Engine *cdclt_signs_engine_new(const Problem *problem, Context *context) {
  return &create(problem, context, cdclt_settings_for(problem, ENFORCE_ALL))->engine;
}

Engine *cdclt_engine_new(const Problem *problem, Context *context) {
  return &create(problem, context, cdclt_settings_for(problem, ENFORCE_NEEDED))->engine;
}

Engine *cdclt_mcsat_engine_new(const Problem *problem, Context *context) {
  CdcltSettings settings = cdclt_settings_for(problem, ENFORCE_NEEDED);
  settings.theories.mcsat = MCSAT_MOSTLY;
  return &create(problem, context, settings)->engine;
}

Engine *hybrid_engine_new(const Problem *problem, Context *context) {
  CdcltEngine *cdclt = create(problem, context, (CdcltSettings){.decider = DECIDER_OWN});
  cdclt->cooperates =
      !budget_expired(&context->budget) &&
      cooperation_init(&cdclt->cooperation, cdclt->solver, problem, context, &cdclt->engine.port);
  if (cdclt->cooperates)
    cdclt_set_hooks(
        cdclt->solver,
        (CdcltHooks){.before_decision = before_decision, .restarted = restarted, .client = cdclt});
  return &cdclt->engine;
}
