#include "front/api/values.h"

#include "hybrid/short_model.h"

// The effort for each length is that of the check itself, and about a fifth of a second more.
enum { LEAST_SHORTENING_TICKS = 20000000 };

void solver_shorten_model(Tandem *solver) {
  if (solver->is_model_final || solver->is_listened_to)
    return;
  solver->is_model_final = true;
  if (!has_long_number(&solver->history))
    return;
  Statistics counted = solver->statistics;
  Extent before = solver_extent(solver);
  IntVector assumed = solver_assumed(solver);
  CheckRequest request = solver_request(solver, &assumed, solver_limits(solver));
  solver->state = CHECK_RUNNING;
  shorten_model(&request, LEAST_SHORTENING_TICKS + (int64_t)solver->result.ticks);
  solver->state = CHECK_IDLE;
  solver_restore(solver, before);
  solver->statistics = counted;
  VECTOR_FREE(&assumed);
}

bool solver_evaluate(Tandem *solver, Term term, Real *value) {
  if (!solver_require(solver, ANSWER_SAT))
    return false;
  solver_shorten_model(solver);
  Limits limits = solver_limits(solver);
  limits.ticks = 0;
  Budget budget = budget_start(limits);
  if (!solver->is_listened_to)
    solver->state = CHECK_RUNNING;
  bool has_value =
      history_evaluate(&solver->history, term_of_expression(&solver->terms, term), &budget, value);
  if (!solver->is_listened_to)
    solver->state = CHECK_IDLE;
  if (!has_value && budget.expiry)
    return solver_fail(solver, "the evaluation was stopped: %s",
                       describe_reason(result_of_failure(&budget).reason));
  return has_value || solver_fail(solver, "the value is too long, or of too high a degree");
}
