#include "hybrid/engines/walker/walker.h"

#include "core/problem/cover.h"

enum { SLICE_TICKS = 100000 };

bool walker_init(Walker *walker, const Problem *problem, Context *context, Port *port) {
  *walker = (Walker){.problem = problem, .context = context, .port = port};
  CompoundMoves compound = {0};
  if (context->options->exact_moves && decomposition_applies(problem)) {
    exact_move_init(&walker->exact_move, problem);
    compound = (CompoundMoves){exact_move_find, &walker->exact_move};
  }
  // The values of a few variables leave an easier problem only if they make products linear.
  bool shares = context->options->neighbourhoods && !problem_is_linear(problem);
  for (int variable = 0; shares && variable < problem->monomials.count; variable++)
    if (!problem->monomials.items[variable].factors.count && has_small_domain(problem, variable))
      VECTOR_PUSH(&walker->small_variables, variable);
  assignment_init(&walker->best, problem);
  walker->search = local_search_new(problem, context, compound);
  return walker->search;
}

void walker_free(Walker *walker) {
  local_search_delete(walker->search);
  exact_move_free(&walker->exact_move);
  VECTOR_FREE(&walker->small_variables);
  assignment_free(&walker->best);
}

void walker_start(Walker *walker, const signed char *skeleton, const Assignment *initial) {
  walker->exact_move.ticks = 0;
  local_search_start(walker->search, skeleton, initial);
}

// Each value is two bounds, so that a refutation can free it in one direction only.
static void publish_point(Walker *walker) {
  SharedLiterals bounds = {0};
  FOR_EACH (variable, &walker->small_variables) {
    Rational value = local_search_value(walker->search, *variable);
    for (Side side = LOWER; side <= UPPER; side++)
      if (rational_is_integer(value) && fits_shared_literal(value))
        VECTOR_PUSH(&bounds,
                    shared_literal_of_bound(walker->problem, *variable, side, value, false));
  }
  port_publish_point(walker->port, &bounds);
  VECTOR_FREE(&bounds);
}

Outcome walker_run(Walker *walker, uint64_t patience) {
  Budget *budget = &walker->context->budget;
  bool shares = walker->small_variables.count && port_takes_points(walker->port);
  uint64_t end = budget->pause_at;
  Outcome outcome;
  do {
    budget->pause_at = shares ? MIN(end, budget->ticks + SLICE_TICKS) : end;
    outcome = local_search_run(walker->search, patience);
    budget->pause_at = end;
    if (shares && outcome != OUTCOME_SAT)
      publish_point(walker);
  } while (outcome == OUTCOME_PAUSED && !budget_wants_pause(budget));
  if (outcome != OUTCOME_PAUSED && local_search_best(walker->search, &walker->best))
    return OUTCOME_SAT;
  return outcome == OUTCOME_PAUSED ? outcome : OUTCOME_GAVE_UP;
}
