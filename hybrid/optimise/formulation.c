#include "hybrid/optimise/formulation.h"

#include "hybrid/prepare.h"

// The patience of a target is higher in a linear problem over the reals. There the primal simplex
// already takes long steps, and asking for a much better value mostly costs a refutation.
enum { PATIENCE = 2, LINEAR_REAL_PATIENCE = 16 };

// Gives each soft constraint a penalty variable that is 0 or 1, which local search can move more
// easily than an ite. Returns the weighted sum of the penalties.
static Term add_penalties(Terms *terms, const Goal *goal, Target *target, IntVector *formulas) {
  Term zero = terms_constant(terms, rational_of(0)), one = terms_constant(terms, rational_of(1)),
       sum = zero;
  FOR_EACH (soft, &goal->softs) {
    Term penalty = terms_variable(terms, SORT_INT);
    VECTOR_PUSH(formulas, terms_less_equal(terms, zero, penalty));
    VECTOR_PUSH(formulas, terms_less_equal(terms, penalty, one));
    VECTOR_PUSH(formulas, terms_or(terms, soft->formula, terms_less_equal(terms, one, penalty)));
    VECTOR_PUSH(&target->penalties, (Penalty){penalty, soft->weight});
    sum = terms_add_multiple(terms, sum, soft->weight, penalty);
  }
  return sum;
}

// The target names its variables by their terms, until find_variables looks them up in the problem.
static Target make_target(Terms *terms, Goal *goal, IntVector *formulas) {
  Sort sort = term_sort(terms, goal->term);
  Target target = {
      .variable = terms_variable(terms, sort), .is_integer = sort == SORT_INT, .ends = goal->ends};
  Term cost = goal->softs.count ? add_penalties(terms, goal, &target, formulas) : goal->term;
  VECTOR_PUSH(formulas, terms_less_equal(terms, cost, target.variable));
  return target;
}

// A penalty that simplification has fixed is only a number in the sum.
static void find_variables(const ClauseForm *form, Target *target) {
  target->variable = int_map_get(&form->places, term_index(target->variable)) - 1;
  assert(target->variable >= 0);
  target->patience =
      target->is_integer || !problem_is_linear(&form->problem) ? PATIENCE : LINEAR_REAL_PATIENCE;
  int kept = 0;
  FOR_EACH (penalty, &target->penalties) {
    int place = int_map_get(&form->places, term_index(penalty->variable));
    if (place)
      target->penalties.items[kept++] = (Penalty){place - 1, penalty->weight};
  }
  target->penalties.count = kept;
}

bool formulation_init(Formulation *formulation, const CheckRequest *request, Goals *goals,
                      Context *context) {
  *formulation = (Formulation){0};
  IntVector formulas = {0};
  FOR_EACH (formula, &request->formulas)
    VECTOR_PUSH(&formulas, *formula);
  FOR_EACH (goal, &goals->goals)
    VECTOR_PUSH(&formulation->targets, make_target(request->terms, goal, &formulas));
  Preparation preparation = prepare(&formulation->simplified, &formulation->form, request->terms,
                                    formulas.items, formulas.count, KEEP_VALUES, context);
  VECTOR_FREE(&formulas);
  formulation->is_refuted = preparation == PREPARATION_REFUTED;
  if (preparation == PREPARATION_READY)
    FOR_EACH (target, &formulation->targets)
      find_variables(&formulation->form, target);
  return preparation != PREPARATION_FAILED;
}

void formulation_free(Formulation *formulation) {
  FOR_EACH (target, &formulation->targets)
    VECTOR_FREE(&target->penalties);
  VECTOR_FREE(&formulation->targets);
  clause_form_free(&formulation->form);
  simplified_free(&formulation->simplified);
}
