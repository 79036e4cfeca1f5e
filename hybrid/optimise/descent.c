#include "hybrid/optimise/descent.h"

#include "core/projection/projection.h"
#include "core/terms/implicant.h"
#include "hybrid/quantifiers/pinning.h"

static bool project_onto_goal(Projector *projector, IntVector *literals, Term goal, Extended *end) {
  Terms *terms = projector->terms;
  Real value;
  if (!evaluate(projector->evaluator, goal, &value))
    return false;
  Term bound = terms_variable(terms, SORT_REAL);
  model_set(projector->evaluator->model, term_ordinal(terms, bound), value);
  VECTOR_PUSH(literals, terms_less_equal(terms, goal, bound));
  return project_downward(projector, literals, bound, end);
}

bool descend(const CheckRequest *request, const Goals *goals, int held, const Goal *goal,
             uint64_t ticks, Budget *budget, Extended *end) {
  Terms *terms = request->terms;
  int size = terms_size(terms);
  Budget own = budget_start(limits_with_ticks(budget_limits_left(budget), ticks));
  Model model = model_copy(&request->history->model);
  Evaluator evaluator = {.terms = terms, .model = &model, .budget = &own};
  IntVector literals = {0}, none = {0};
  Projector projector = {
      .terms = terms, .evaluator = &evaluator, .budget = &own, .ground_arguments = &none};
  for (int i = 0; i < held; i++)
    pin_to_value(terms, &model, goals->goals.items[i].term, goals->goals.items[i].ends[UPPER].value,
                 &literals);
  bool is_found =
      append_implicant(&evaluator, request->formulas.items, request->formulas.count, &literals) &&
      project_onto_goal(&projector, &literals, goal->term, end);
  budget_spend(budget, (int64_t)own.ticks);
  VECTOR_FREE(&literals);
  evaluator_free(&evaluator);
  model_free(&model);
  terms_truncate(terms, size);
  return is_found;
}
