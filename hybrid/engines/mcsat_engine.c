#include "hybrid/engines/mcsat_engine.h"

#include "sls/descent.h"
#include "theory/mcsat/mcsat.h"
#include "theory/mcsat/shared_literals.h"

#include <math.h>

enum {
  FIRST_THRESHOLD = 50,
  SUGGESTED_VARIABLES = 5,
  SUGGESTION_WEIGHT = 5,
  ORDERING_WEIGHT = 10000,
  CLIMBED_DENOMINATOR = 64,
  DESCENDED_DENOMINATOR = 1024
};

typedef struct {
  Engine engine;
  Context *context;
  const Problem *problem;
  Mcsat mcsat;
  Climber climber;
  VECTOR(signed char) truths;
  int64_t calls;
} McsatEngine;

static double cut_to_double(const Cut *cut) {
  return abs(cut->offset) == ABOVE_ALL ? copysign(INFINITY, cut->offset)
                                       : real_to_double(cut->value);
}

// Algorithm 1, for one variable.
static void load_variable(McsatEngine *engine, int variable) {
  Trail *trail = &engine->mcsat.trail;
  Climbing *state = &engine->climber.variables.items[variable];
  Real *value = &trail->sample.values.items[variable], pick = {0};
  bool is_fixed = trail_value(trail, variable_node(trail, variable));
  Spans spans = is_fixed ? (Spans){0} : feasible_spans(&trail->feasible, variable);
  state->ranges.count = 0;
  FOR_EACH (span, &spans)
    if (span_pick(span, engine->problem->monomials.items[variable].is_integer, &pick))
      VECTOR_PUSH(&state->ranges, (Range){cut_to_double(&span->end[LOWER]),
                                          cut_to_double(&span->end[UPPER]), real_to_double(pick)});
  real_clear(&pick);
  if (!is_fixed && !feasible_contains(&trail->feasible, variable, *value))
    feasible_pick(&trail->feasible, variable, false, value);
  engine->climber.values[variable] = real_to_double(*value);
}

// Rounds toward 0, to a multiple of one over the denominator.
static void suggest(McsatEngine *engine, int variable, int denominator) {
  Trail *trail = &engine->mcsat.trail;
  double scaled = trunc(engine->climber.values[variable] * denominator);
  if (!(fabs(scaled) < 0x1p53) || trail_value(trail, variable_node(trail, variable)))
    return;
  Real *value = &trail->sample.values.items[variable];
  real_clear(value);
  rational_set_fraction(&value->value, (int64_t)scaled, denominator);
  engine->mcsat.suggested.items[variable] = true;
}

static void suggest_climbed_values(McsatEngine *engine) {
  Trail *trail = &engine->mcsat.trail;
  const Climber *climber = &engine->climber;
  int suggested = 0;
  FOR_EACH (mover, &climber->order) {
    if (*mover < 0)
      trail_node(trail, *mover)->phase = walk_boolean(&climber->walk, *mover)->truth;
    if (*mover < 0 || !(climber->variables.items[*mover].gain > 0))
      continue;
    suggest(engine, *mover, CLIMBED_DENOMINATOR);
    // The variables at the front of the climber's order are those that improved the cost last.
    if (suggested++ < SUGGESTED_VARIABLES)
      activity_bump(&trail->activity, variable_node(trail, *mover), SUGGESTION_WEIGHT);
  }
}

// An equation fixes its last variable exactly. That stays nearest to its suggestion if it is large,
// so the small ones are decided first.
static void suggest_descended_values(McsatEngine *engine) {
  Trail *trail = &engine->mcsat.trail;
  for (int variable = 0; variable < engine->problem->monomials.count; variable++) {
    suggest(engine, variable, DESCENDED_DENOMINATOR);
    activity_bump(&trail->activity, variable_node(trail, variable),
                  ORDERING_WEIGHT / (1 + fabs(engine->climber.values[variable])));
  }
}

static void climb(McsatEngine *engine) {
  const Trail *trail = &engine->mcsat.trail;
  Climber *climber = &engine->climber;
  // Unlike the paper, MCSat goes back to level 0 before it climbs. Deep in the trail, nearly all
  // variables are fixed, and at the values that led nowhere.
  mcsat_assume(&engine->mcsat, &(IntVector){0});
  for (int boolean = 1; boolean < engine->truths.count; boolean++)
    engine->truths.items[boolean] = trail_node(trail, boolean)->value;
  climber_load(climber, engine->truths.items);
  for (int boolean = 1; boolean < engine->truths.count; boolean++)
    walk_boolean(&climber->walk, boolean)->truth = engine->truths.items[boolean]
                                                       ? trail_value(trail, boolean) > 0
                                                       : trail_node(trail, boolean)->phase;
  for (int variable = 0; variable < engine->problem->monomials.count; variable++)
    load_variable(engine, variable);
  bool has_descended = climber_descend(climber);
  if (!has_descended)
    climber_run(climber, engine->truths.items);
  // Climbing is in floating point, so MCSat must confirm even a point that satisfies every clause.
  if (engine->context->options->feedback || has_descended || climber_has_solved(climber)) {
    (has_descended ? suggest_descended_values : suggest_climbed_values)(engine);
    engine->context->statistics->hill_climb_suggestions++;
  }
  engine->context->statistics->hill_climbs++;
  double calls = (double)++engine->calls;
  engine->mcsat.pause_at_conflict =
      engine->mcsat.conflicts + (uint64_t)(FIRST_THRESHOLD * calls * pow(log10(calls + 9), 3));
}

// At level 0, the values are only what each variable tries first.
static void follow_assignment(McsatEngine *engine, const Assignment *assignment) {
  Trail *trail = &engine->mcsat.trail;
  for (int variable = 0; variable < assignment->values.count; variable++)
    mcsat_suggest(&engine->mcsat, variable, assignment->values.items[variable]);
  for (int boolean = 1; boolean < assignment->truths.count; boolean++)
    trail_node(trail, boolean)->phase = assignment->truths.items[boolean];
}

static void read_pool(McsatEngine *engine) {
  Port *port = &engine->engine.port;
  SharedLiterals clause = {0};
  Assignment incumbent = {0};
  engine->mcsat.learner.short_clauses.longest = port_longest_clause(port);
  while (port_receive(port, &clause))
    mcsat_import(&engine->mcsat, &clause);
  if (port_receive_incumbent(port, &incumbent)) {
    mcsat_assume(&engine->mcsat, &(IntVector){0});
    follow_assignment(engine, &incumbent);
  }
  VECTOR_FREE(&clause);
  assignment_free(&incumbent);
}

static bool translate(const void *trail, Literal literal, SharedLiteral *shared) {
  return trail_shared_literal_of(trail, literal, shared);
}

static bool climbs(const Options *options) {
  return options->sls && options->mcsat_sls;
}

static Outcome run(Engine *base) {
  McsatEngine *engine = (McsatEngine *)base;
  Mcsat *mcsat = &engine->mcsat;
  Outcome outcome;
  read_pool(engine);
  while ((outcome = mcsat_run(mcsat)) == OUTCOME_PAUSED &&
         !budget_wants_pause(&engine->context->budget))
    if (climbs(engine->context->options))
      climb(engine);
  port_publish_learned(&base->port, &mcsat->learner.short_clauses, translate, &mcsat->trail);
  return outcome;
}

static int64_t derived_bytes(const Engine *engine) {
  return mcsat_derived_bytes(&((const McsatEngine *)engine)->mcsat);
}

static void destroy(Engine *base) {
  McsatEngine *engine = (McsatEngine *)base;
  mcsat_free(&engine->mcsat);
  climber_free(&engine->climber);
  VECTOR_FREE(&engine->truths);
  free(engine);
}

Engine *mcsat_engine_new(const Problem *problem, Context *context) {
  McsatEngine *engine = ALLOCATE(McsatEngine, 1);
  *engine = (McsatEngine){.engine = {.run = run,
                                     .destroy = destroy,
                                     .derived_bytes = derived_bytes,
                                     .name = "mcsat",
                                     .solution = &engine->mcsat.solution,
                                     .seconds = &context->statistics->mcsat_seconds},
                          .context = context,
                          .problem = problem};
  VECTOR_EXTEND(&engine->truths, problem->atoms.count);
  climber_init(&engine->climber, problem, context);
  // The climber and MCSat each take long to set up on a large problem, so the limits are polled in
  // between. MCSat may then be left out, since no engine runs on an expired budget.
  budget_poll(&context->budget);
  if (!context->budget.expiry)
    mcsat_init(&engine->mcsat, problem, context, true);
  if (climbs(context->options))
    engine->mcsat.pause_at_conflict = FIRST_THRESHOLD;
  return &engine->engine;
}
