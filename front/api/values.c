#include "front/api/values.h"

#include "core/terms/polarity.h"
#include "hybrid/quantifiers/verification.h"
#include "hybrid/short_model.h"

// The effort for each length is that of the check itself, and about a fifth of a second more.
enum { LEAST_SHORTENING_TICKS = 20000000 };

void solver_shorten_model(Tandem *solver) {
  if (solver->is_model_final || solver->is_listened_to)
    return;
  solver->is_model_final = true;
  if (solver->terms.quantifier_count || !has_long_number(&solver->history))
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
  Context context = context_start(&solver->options, &(Statistics){0}, limits);
  Budget *budget = &context.budget;
  if (!solver->is_listened_to)
    solver->state = CHECK_RUNNING;
  term = term_of_expression(&solver->terms, term);
  if (solver->history.model.universes.count || has_quantifier(&solver->terms, &term, 1))
    term = decide_quantifiers(&solver->terms, term, &solver->history.model, &context);
  bool has_value = term && history_evaluate(&solver->history, term, budget, value);
  if (!solver->is_listened_to)
    solver->state = CHECK_IDLE;
  if (!has_value && budget->expiry)
    return solver_fail(solver, "the evaluation was stopped: %s",
                       describe_reason(result_of_failure(budget).reason));
  return has_value || solver_fail(solver, term ? "the value is too long, or of too high a degree"
                                               : "the value stays open, since it depends on a "
                                                 "quantifier or on the size of a sort");
}
