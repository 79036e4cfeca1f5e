#include "hybrid/engines/cdclt/loop.h"

#include "core/problem/congruence_violations.h"

enum { FIRST_TURN_TICKS = 1300000 };
// With its slack and its share of the clauses.
enum { BYTES_PER_ATOM = 800 };

static void propagate(void *client) {
  arithmetic_propagate(&((Loop *)client)->arithmetic);
}

static void backtracked(void *client) {
  arithmetic_backtrack(&((Loop *)client)->arithmetic);
}

void loop_conclude(Loop *loop, const Assignment *solution) {
  loop->solution = solution;
  sat_stop(&loop->sat);
}

static void check_complete(void *client) {
  Loop *loop = client;
  Arithmetic *arithmetic = &loop->arithmetic;
  const Assignment *solution = NULL;
  if (arithmetic_check_complete(arithmetic))
    solution = &arithmetic->candidate;
  else if (arithmetic->products.list.count && !loop->in_box && !loop->style.is_master)
    solution = bounded_mcsat_check(&loop->bounded_mcsat, &arithmetic->candidate);
  if (solution && !assignment_is_congruent(solution, arithmetic->problem))
    solution = NULL;
  if (solution && loop->style.hooks.accept)
    solution = loop->style.hooks.accept(loop->style.client, solution);
  if (solution)
    loop_conclude(loop, solution);
}

static Literal choose_phase(void *client, Literal saved) {
  Loop *loop = client;
  // A false guard asks nothing of its block.
  return lra_current_phase(&loop->arithmetic.lra,
                           loop->style.is_master ? -literal_boolean(saved) : saved);
}

static void before_decision(void *client) {
  const LoopStyle *style = &((Loop *)client)->style;
  if (style->hooks.before_decision)
    style->hooks.before_decision(style->client);
}

static void restarted(void *client) {
  const LoopStyle *style = &((Loop *)client)->style;
  if (style->hooks.restarted)
    style->hooks.restarted(style->client);
}

static bool witnesses(void *client, Literal literal) {
  return arithmetic_witnesses(&((Loop *)client)->arithmetic, literal);
}

// New atoms and branches do best with the theory's phases.
Decider decider_for(const Problem *problem) {
  bool is_conjunction = problem->literals.count == problem_clause_count(problem);
  return problem_is_linear(problem) && !is_conjunction ? DECIDER_BOTH : DECIDER_OWN;
}

void loop_init(Loop *loop, const Problem *problem, Context *context, LoopStyle style) {
  static const SatCallbacks callbacks = {.propagate = propagate,
                                         .backtracked = backtracked,
                                         .check_complete = check_complete,
                                         .choose_phase = choose_phase,
                                         .before_decision = before_decision,
                                         .restarted = restarted,
                                         .witnesses = witnesses};
  *loop = (Loop){.style = style,
                 .bounded_mcsat = {.sat = &loop->sat, .problem = problem},
                 .turn_length = FIRST_TURN_TICKS};
  sat_init(&loop->sat, context, style.decider, &callbacks, loop);
  arithmetic_init(&loop->arithmetic, &loop->sat, problem, style.enforcement);
  loop->arithmetic.propagates &= !style.is_master;
  // Cuts are no differences.
  if (style.is_master)
    difference_graph_free(&loop->arithmetic.lra.graph);
  loop->first_booleans = sat_boolean_count(&loop->sat);
  if (style.is_master || !problem_is_linear(problem))
    loop->sat.always_relevant = loop->first_booleans;
  if (!budget_expired(&context->budget))
    box_init(&loop->box, &loop->arithmetic.lra, &loop->arithmetic.products);
}

void loop_free(Loop *loop) {
  sat_free(&loop->sat);
  bounded_mcsat_free(&loop->bounded_mcsat);
  box_free(&loop->box);
  arithmetic_free(&loop->arithmetic);
  VECTOR_FREE(&loop->assumptions);
}

int64_t loop_derived_bytes(const Loop *loop) {
  return (int64_t)BYTES_PER_ATOM * (sat_boolean_count(&loop->sat) - loop->first_booleans);
}

static void next_turn(Loop *loop) {
  loop->in_box = !loop->in_box;
  if (loop->in_box)
    loop->turn_length += loop->turn_length / 2;
  loop->turn_left = loop->in_box ? loop->turn_length / 2 : loop->turn_length;
}

static CadicalStatus search(Loop *loop, Clause assumptions) {
  loop->assumptions.count = 0;
  FOR_EACH (assumption, &assumptions)
    VECTOR_PUSH(&loop->assumptions, *assumption);
  for (int i = 0; loop->in_box && i < loop->box.assumptions.count; i++)
    VECTOR_PUSH(&loop->assumptions, loop->box.assumptions.items[i]);
  return sat_solve(&loop->sat, &loop->assumptions);
}

// Searches until the turn ends or the budget wants a pause.
static CadicalStatus take_turn(Loop *loop, Clause assumptions) {
  Budget *budget = &loop->sat.context->budget;
  if (!loop->box.bounds.count)
    return search(loop, assumptions);
  if (!loop->turn_left)
    next_turn(loop);
  uint64_t turn_end = budget->ticks + loop->turn_left;
  uint64_t pause_at = budget_pause_at(budget, MIN(budget->pause_at, turn_end));
  CadicalStatus status = search(loop, assumptions);
  budget->pause_at = pause_at;
  loop->turn_left = turn_end - MIN(budget->ticks, turn_end);
  if (status == CADICAL_UNSAT && loop->in_box && box_widen(&loop->box))
    return CADICAL_STOPPED;
  return status;
}

Outcome loop_run(Loop *loop, Clause assumptions) {
  Budget *budget = &loop->sat.context->budget;
  loop->solution = NULL;
  while (!budget_wants_pause(budget)) {
    CadicalStatus status = take_turn(loop, assumptions);
    if (loop->solution)
      return OUTCOME_SAT;
    if (status == CADICAL_UNSAT)
      return OUTCOME_UNSAT;
    if (status == CADICAL_SAT && !budget_expired(budget))
      return OUTCOME_GAVE_UP;
  }
  return OUTCOME_PAUSED;
}
