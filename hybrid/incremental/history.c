#include "hybrid/incremental/history.h"

void history_init(History *history, const Terms *terms) {
  *history =
      (History){.evaluator = {.terms = terms, .model = &history->model}, .copier.source = terms};
}

void history_free(History *history) {
  incremental_delete(history->incremental);
  copier_free(&history->copier);
  evaluator_free(&history->evaluator);
  model_free(&history->model);
}

void history_reset(History *history) {
  history_free(history);
  history_init(history, history->evaluator.terms);
}

void history_truncate(History *history, int assertions) {
  history->verified = MIN(history->verified, assertions);
  evaluator_truncate(&history->evaluator);
  // A later symbol may take the place of one of another sort.
  model_truncate(&history->model, history->evaluator.terms);
  if (history->incremental)
    incremental_truncate(history->incremental);
}

void history_adopt(History *history, Model *model) {
  SWAP(history->model, *model);
  model_free(model);
  model_truncate(&history->model, history->evaluator.terms);
  evaluator_follow(&history->evaluator, &history->model);
  history->verified = 0;
}

void history_extend(History *history, Term variable, Real value) {
  assert(!evaluator_knows(&history->evaluator, variable));
  model_set(&history->model, term_ordinal(history->evaluator.terms, variable), value);
}

bool history_evaluate(History *history, Term term, Budget *budget, Real *value) {
  history->evaluator.budget = budget;
  return evaluate(&history->evaluator, term, value);
}

CheckResult history_verify(History *history, Formulas formulas, Budget *budget,
                           const char *engine) {
  assert(history->verified <= formulas.stacked);
  // An old model mostly fails on the newest.
  for (int i = formulas.count - 1; i >= history->verified; i--) {
    Real truth;
    if (!history_evaluate(history, formulas.items[i], budget, &truth))
      return result_of_failure(budget);
    if (real_is_zero(truth))
      return result_unknown(REASON_INVALID_MODEL);
  }
  history->verified = formulas.stacked;
  return (CheckResult){.answer = ANSWER_SAT, .engine = engine, .has_model = true};
}
