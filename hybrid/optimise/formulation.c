#include "hybrid/optimise/formulation.h"

#include "core/problem/cover.h"
#include "hybrid/prepare.h"

// The patience of a target is higher in a linear problem over the reals. There the primal simplex
// already takes long steps, and asking for a much better value mostly costs a refutation.
enum { PATIENCE = 2, LINEAR_REAL_PATIENCE = 16 };

// Gives each soft constraint a penalty variable that is 0 or 1, which local search can move more
// easily than an ite. Returns the weighted sum of the penalties.
static Term add_penalties(Terms *terms, const Goal *goal, IntVector *formulas) {
  Term zero = terms_constant(terms, rational_of(0)), one = terms_constant(terms, rational_of(1)),
       sum = zero;
  FOR_EACH (soft, &goal->softs) {
    Term penalty = terms_variable(terms, SORT_INT);
    VECTOR_PUSH(formulas, terms_less_equal(terms, zero, penalty));
    VECTOR_PUSH(formulas, terms_less_equal(terms, penalty, one));
    VECTOR_PUSH(formulas, terms_or(terms, soft->formula, terms_less_equal(terms, one, penalty)));
    sum = terms_add_multiple(terms, sum, soft->weight, penalty);
  }
  return sum;
}

// The target names its variable by its term, until find_variables looks that up in the problem.
static Target make_target(Terms *terms, Goal *goal, IntVector *formulas) {
  Sort sort = term_sort(terms, goal->term);
  Target target = {
      .variable = terms_variable(terms, sort), .is_integer = sort == SORT_INT, .ends = goal->ends};
  Term cost = goal->softs.count ? add_penalties(terms, goal, formulas) : goal->term;
  VECTOR_PUSH(formulas, terms_less_equal(terms, cost, target.variable));
  return target;
}

static bool has_two_values(const Problem *problem, int monomial) {
  const Interval *domain = &problem->domains.items[monomial];
  return has_small_domain(problem, monomial) &&
         domain->end[UPPER].numerator == domain->end[LOWER].numerator + 1;
}

// The literal bounds the target's variable from below by the other summands of the form. If those
// all have two values, they are the penalties.
static void read_penalties(const Problem *problem, Literal literal, const Linear *form,
                           Target *target) {
  FOR_EACH (summand, form)
    if (summand->variable != target->variable && !has_two_values(problem, summand->variable))
      return;
  Rational own = linear_coefficient(form, target->variable);
  rational_absolute(&target->unit, own);
  rational_divide(&target->unit, rational_of(1), target->unit);
  Interval range = {0};
  narrow_by_literal(problem, literal, &range);
  rational_negate(&target->offset, range.end[side_scaled(LOWER, rational_sign(own))]);
  FOR_EACH (summand, form) {
    if (summand->variable == target->variable)
      continue;
    Side side = side_scaled(UPPER, rational_sign(own) * rational_sign(summand->coefficient));
    Penalty penalty = {summand->variable, side, problem->domains.items[summand->variable].end[side],
                       rational_of(0)};
    rational_absolute(&penalty.weight, summand->coefficient);
    rational_add_product(&target->offset, summand->coefficient, penalty.limit);
    VECTOR_PUSH(&target->penalties, penalty);
  }
  rational_divide(&target->offset, target->offset, own);
  rational_negate(&target->offset, target->offset);
  interval_clear(&range);
}

// No pass derives a second sum with the target's variable, which has no upper bound. So the one
// that is found says exactly what the goal's term is.
static void find_penalties(const Problem *problem, Target *target) {
  for (int i = 0; i < problem_clause_count(problem) && !target->penalties.count; i++) {
    Clause clause = problem_clause(problem, i);
    const Atom *atom =
        clause.count == 1 ? &problem->atoms.items[literal_boolean(clause.items[0])] : NULL;
    if (!atom || atom->relation == RELATION_NONE)
      continue;
    const Linear *form = &problem->forms.items[atom->form];
    if (form->count > 1 && !rational_is_zero(linear_coefficient(form, target->variable)))
      read_penalties(problem, clause.items[0], form, target);
  }
}

static void find_variables(const ClauseForm *form, Target *target) {
  target->variable = int_map_get(&form->places, term_index(target->variable)) - 1;
  assert(target->variable >= 0);
  target->patience =
      target->is_integer || !problem_is_linear(&form->problem) ? PATIENCE : LINEAR_REAL_PATIENCE;
  find_penalties(&form->problem, target);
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
  FOR_EACH (target, &formulation->targets) {
    FOR_EACH (penalty, &target->penalties)
      rational_clear(&penalty->weight);
    VECTOR_FREE(&target->penalties);
    rational_clear(&target->offset);
    rational_clear(&target->unit);
  }
  VECTOR_FREE(&formulation->targets);
  clause_form_free(&formulation->form);
  simplified_free(&formulation->simplified);
}
