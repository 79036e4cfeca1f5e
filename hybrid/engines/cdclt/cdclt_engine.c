#include "hybrid/engines/cdclt/cdclt_engine.h"

#include "hybrid/engines/cdclt/cooperation.h"
#include "theory/nonlinear/bounded_mcsat.h"
#include "theory/nonlinear/box.h"

enum { FIRST_TURN_TICKS = 1300000 };

typedef struct {
  Engine engine;
  Context *context;
  Sat sat;
  Arithmetic arithmetic;
  Cooperation cooperation;
  bool cooperates;
  BoundedMcsat bounded_mcsat;
  // The search takes turns inside the box, where models are easier to find, and outside, where
  // refutations are.
  Box box;
  bool in_box;
  uint64_t turn_length, turn_left; // in ticks
} Cdclt;

static void propagate(void *client) {
  arithmetic_propagate(&((Cdclt *)client)->arithmetic);
}

static void backtracked(void *client) {
  arithmetic_backtrack(&((Cdclt *)client)->arithmetic);
}

static void check_complete(void *client) {
  Cdclt *cdclt = client;
  Arithmetic *arithmetic = &cdclt->arithmetic;
  if (arithmetic_check_complete(arithmetic))
    cdclt->engine.solution = &arithmetic->candidate;
  else if (arithmetic->products.list.count && !cdclt->in_box)
    cdclt->engine.solution = bounded_mcsat_check(&cdclt->bounded_mcsat, &arithmetic->candidate);
  if (cdclt->engine.solution)
    sat_stop(&cdclt->sat);
}

static Literal choose_phase(void *client, Literal saved) {
  return atoms_current_phase(&((Cdclt *)client)->arithmetic.atoms, saved);
}

static void before_decision(void *client) {
  Cdclt *cdclt = client;
  if (cdclt->cooperates)
    cooperation_before_decision(&cdclt->cooperation);
}

static void restarted(void *client) {
  Cdclt *cdclt = client;
  if (cdclt->cooperates)
    cooperation_at_restart(&cdclt->cooperation);
}

static bool witnesses(void *client, Literal literal) {
  return arithmetic_witnesses(&((Cdclt *)client)->arithmetic, literal);
}

static void next_turn(Cdclt *cdclt) {
  cdclt->in_box = !cdclt->in_box;
  if (cdclt->in_box)
    cdclt->turn_length += cdclt->turn_length / 2;
  cdclt->turn_left = cdclt->in_box ? cdclt->turn_length / 2 : cdclt->turn_length;
}

// Searches until the turn ends or the budget wants a pause.
static CadicalStatus take_turn(Cdclt *cdclt) {
  static const IntVector no_assumptions = {0};
  Budget *budget = &cdclt->context->budget;
  if (!cdclt->box.bounds.count)
    return sat_solve(&cdclt->sat, &no_assumptions);
  if (!cdclt->turn_left)
    next_turn(cdclt);
  uint64_t turn_end = budget->ticks + cdclt->turn_left;
  uint64_t pause_at = budget_pause_at(budget, MIN(budget->pause_at, turn_end));
  CadicalStatus status =
      sat_solve(&cdclt->sat, cdclt->in_box ? &cdclt->box.assumptions : &no_assumptions);
  budget->pause_at = pause_at;
  cdclt->turn_left = turn_end - MIN(budget->ticks, turn_end);
  if (status == CADICAL_UNSAT && cdclt->in_box && box_widen(&cdclt->box))
    return CADICAL_STOPPED;
  return status;
}

static Outcome run(Engine *engine) {
  Cdclt *cdclt = (Cdclt *)engine;
  Budget *budget = &cdclt->context->budget;
  while (!budget_wants_pause(budget)) {
    CadicalStatus status = take_turn(cdclt);
    if (cdclt->cooperation.solved_by) {
      cdclt->engine.name = cdclt->cooperation.solved_by;
      cdclt->engine.solution = &cdclt->cooperation.best;
      return OUTCOME_SAT;
    }
    if (cdclt->engine.solution)
      return OUTCOME_SAT;
    if (status == CADICAL_UNSAT)
      return OUTCOME_UNSAT;
    if (status == CADICAL_SAT && !budget_expired(budget))
      return OUTCOME_GAVE_UP;
  }
  return OUTCOME_PAUSED;
}

static void destroy(Engine *engine) {
  Cdclt *cdclt = (Cdclt *)engine;
  sat_free(&cdclt->sat);
  if (cdclt->cooperates)
    cooperation_free(&cdclt->cooperation);
  bounded_mcsat_free(&cdclt->bounded_mcsat);
  box_free(&cdclt->box);
  arithmetic_free(&cdclt->arithmetic);
  free(cdclt);
}

typedef struct {
  Decider decider;
  Enforcement enforcement;
  bool with_local_search;
} Style;

static Engine *create(const Problem *problem, Context *context, Style style) {
  static const SatCallbacks callbacks = {.propagate = propagate,
                                         .backtracked = backtracked,
                                         .check_complete = check_complete,
                                         .choose_phase = choose_phase,
                                         .before_decision = before_decision,
                                         .restarted = restarted,
                                         .witnesses = witnesses};
  Cdclt *cdclt = ALLOCATE(Cdclt, 1);
  cdclt->engine = (Engine){.run = run,
                           .destroy = destroy,
                           .name = "cdclt",
                           .seconds = &context->statistics->cdclt_seconds};
  cdclt->context = context;
  cdclt->turn_length = FIRST_TURN_TICKS;
  cdclt->bounded_mcsat = (BoundedMcsat){.sat = &cdclt->sat, .problem = problem};
  sat_init(&cdclt->sat, context, style.decider, &callbacks, cdclt);
  arithmetic_init(&cdclt->arithmetic, &cdclt->sat, problem, style.enforcement);
  if (budget_expired(&context->budget))
    return &cdclt->engine;
  box_init(&cdclt->box, &cdclt->arithmetic.atoms, &cdclt->arithmetic.products);
  cdclt->cooperates = style.with_local_search &&
                      cooperation_init(&cdclt->cooperation, &cdclt->sat, &cdclt->arithmetic);
  return &cdclt->engine;
}

Engine *cdclt_signs_engine_new(const Problem *problem, Context *context) {
  return create(problem, context, (Style){.decider = DECIDER_OWN, .enforcement = ENFORCE_ALL});
}

// New atoms and branches do best with the theory's phases.
Engine *cdclt_engine_new(const Problem *problem, Context *context) {
  bool is_conjunction = problem->literals.count == problem_clause_count(problem);
  Decider decider = problem_is_linear(problem) && !is_conjunction ? DECIDER_BOTH : DECIDER_OWN;
  return create(problem, context, (Style){.decider = decider, .enforcement = ENFORCE_NEEDED});
}

Engine *hybrid_engine_new(const Problem *problem, Context *context) {
  return create(
      problem, context,
      (Style){.decider = DECIDER_OWN, .enforcement = ENFORCE_NEEDED, .with_local_search = true});
}
