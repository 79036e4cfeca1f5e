#include "hybrid/prepare.h"

#include "core/deduction/deduction.h"
#include "core/problem/solution_model.h"

Preparation prepare(Simplified *simplified, ClauseForm *form, Terms *terms, const Term *formulas,
                    int count, Preservation preservation, Context *context) {
  *form = (ClauseForm){0};
  if (!simplify(simplified, terms, formulas, count, preservation, context))
    return PREPARATION_FAILED;
  return prepare_simplified(simplified, form);
}

Preparation prepare_simplified(const Simplified *simplified, ClauseForm *form) {
  Context *context = simplified->context;
  if (!clause_form_build(form, simplified))
    return PREPARATION_FAILED;
  if (deduce(&form->problem, context))
    return PREPARATION_REFUTED;
  return context->budget.expiry ? PREPARATION_FAILED : PREPARATION_READY;
}

bool lift_solution(const Simplified *simplified, const ClauseForm *form, const Assignment *solution,
                   Model *model, Budget *budget) {
  solution_model(form, simplified->terms, solution, model);
  return simplified_extend_model(simplified, model, budget);
}
