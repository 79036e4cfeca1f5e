#include "core/projection/nonlinear.h"

#include "core/cells/cell.h"
#include "core/projection/space.h"

// The ways to eliminate a target without a cell, from the best to the worst.
typedef enum { WAY_PLAIN_EQUATION, WAY_INFINITY, WAY_EQUATION, WAY_BOUND, WAY_NONE } Way;

typedef struct {
  Way way;
  int variable;
  Poly equation;
} Step;

// The highest term of a polynomial in one variable whose coefficient does not vanish at the sample.
typedef struct {
  int degree, sign;
} Lead;

static void require(Space *space, Poly poly, int signs) {
  if (poly_is_constant(poly))
    return;
  Condition condition = {abs(poly), poly > 0 ? signs : signs_mirrored(signs)};
  budget_spend(space->store.budget, space->conditions.count);
  FOR_EACH (known, &space->conditions) {
    if (known->poly == condition.poly) {
      known->signs &= condition.signs;
      return;
    }
  }
  VECTOR_PUSH(&space->conditions, condition);
}

static void require_sign(Space *space, Poly poly) {
  require(space, poly, sign_bit(sample_sign(&space->sample, poly)));
}

static Lead lead_of(Space *space, Poly poly, int variable) {
  Lead lead = {.degree = poly_degree(&space->store, poly, variable)};
  while (lead.degree &&
         !(lead.sign = sample_sign(&space->sample,
                                   poly_coefficient(&space->store, poly, variable, lead.degree))))
    lead.degree--;
  return lead;
}

// Whether the equation, which is linear in an integer, gives that a whole value.
static bool is_unit_equation(Space *space, Poly equation, int variable) {
  const StoredPolynomial *stored = poly_stored(&space->store, equation);
  FOR_EACH (summand, &stored->sum)
    if (monomial_exponent(&space->store, summand->variable, variable) &&
        !rational_is(summand->coefficient, 1) && !rational_is(summand->coefficient, -1))
      return false;
  return stored->is_integer;
}

static Way way_of_equation(Space *space, Poly equation, int variable) {
  if (poly_degree(&space->store, equation, variable) > 1)
    return WAY_NONE;
  bool is_plain = poly_is_constant(poly_coefficient(&space->store, equation, variable, 1));
  if (space->store.is_integer.items[variable])
    return is_plain && is_unit_equation(space, equation, variable) ? WAY_PLAIN_EQUATION : WAY_NONE;
  return is_plain ? WAY_PLAIN_EQUATION : WAY_EQUATION;
}

static Step plan_step(Space *space, int variable) {
  Step step = {.way = WAY_NONE, .variable = variable};
  bool occurs = false, is_linear = !space->store.is_integer.items[variable], may_rise = true,
       may_fall = true;
  FOR_EACH (condition, &space->conditions) {
    occurs |= poly_degree(&space->store, condition->poly, variable) > 0;
    Lead lead = lead_of(space, condition->poly, variable);
    budget_spend(space->store.budget, poly_stored(&space->store, condition->poly)->sum.count);
    if (!lead.degree)
      continue;
    is_linear &= lead.degree == 1;
    may_rise &= (condition->signs & sign_bit(lead.sign)) != 0;
    may_fall &= (condition->signs & sign_bit(lead.degree % 2 ? -lead.sign : lead.sign)) != 0;
    Way way =
        condition->signs == ZERO ? way_of_equation(space, condition->poly, variable) : WAY_NONE;
    if (way < step.way)
      step = (Step){way, variable, condition->poly};
  }
  if (occurs && (may_rise || may_fall))
    step.way = WAY_INFINITY;
  else if (occurs && is_linear)
    step.way = MIN(step.way, WAY_BOUND);
  return step;
}

// Takes out the conditions that have the variable. With `keeps_degrees`, they lose their terms
// above the lead, and the signs of those terms and of the lead are required.
static Conditions take_conditions(Space *space, int variable, bool keeps_degrees) {
  Polynomials *store = &space->store;
  Conditions all = space->conditions, taken = {0};
  space->conditions = (Conditions){0};
  FOR_EACH (condition, &all) {
    int degree = poly_degree(store, condition->poly, variable);
    if (keeps_degrees && degree) {
      int lead = lead_of(space, condition->poly, variable).degree;
      for (int i = degree; i >= MAX(lead, 1); i--)
        require_sign(space, poly_coefficient(store, condition->poly, variable, i));
      condition->poly = poly_reductum(store, condition->poly, variable, (degree = lead) + 1);
    }
    if (degree)
      VECTOR_PUSH(&taken, *condition);
    else
      require(space, condition->poly, condition->signs);
  }
  VECTOR_FREE(&all);
  return taken;
}

static Poly resultant(Space *space, Poly left, Poly right, int variable) {
  Poly result = POLY_ZERO;
  space->is_too_large |= !poly_subresultant(&space->store, left, right, variable, 0, &result);
  return result;
}

// At the root of a linear equation, a polynomial is its resultant with that, divided by a power of
// the equation's lead and perhaps negated. The sample shows the sign of this factor, unless the
// resultant vanishes.
static void substitute_root(Space *space, const Conditions *taken, Step step) {
  require_sign(space, poly_coefficient(&space->store, step.equation, step.variable, 1));
  FOR_EACH (condition, taken) {
    Poly result = resultant(space, condition->poly, step.equation, step.variable);
    int factor = sample_sign(&space->sample, result) * sample_sign(&space->sample, condition->poly);
    require(space, result,
            factor ? (factor > 0 ? condition->signs : signs_mirrored(condition->signs)) : ZERO);
  }
}

// The sign of the first root less the second, for linear polynomials that rise.
static Poly crossing(Space *space, Poly left, Poly right, int variable) {
  resultant(space, left, right, variable);
  return space->is_too_large ? POLY_ZERO : poly_crossing(&space->store, left, right, variable);
}

// Puts in the greatest lower bound, or a point just above it if it is strict.
static void substitute_bound(Space *space, Conditions *taken, int variable) {
  const Condition *pivot = NULL;
  FOR_EACH (bound, taken) {
    if (lead_of(space, bound->poly, variable).sign < 0)
      *bound = (Condition){-bound->poly, signs_mirrored(bound->signs)};
    if (bound->signs == (NEGATIVE | POSITIVE))
      bound->signs = sign_bit(sample_sign(&space->sample, bound->poly));
    if (bound->signs & NEGATIVE || (pivot && pivot->signs == ZERO))
      continue;
    int order =
        pivot ? sample_sign(&space->sample, crossing(space, bound->poly, pivot->poly, variable))
              : 1;
    if (order > 0 || (order == 0 && bound->signs != (ZERO | POSITIVE)))
      pivot = bound;
  }
  FOR_EACH (bound, taken) {
    int just_above = bound->signs & POSITIVE ? ZERO | POSITIVE : NEGATIVE;
    if (pivot)
      require(space, crossing(space, pivot->poly, bound->poly, variable),
              pivot->signs & ZERO ? bound->signs : just_above);
  }
}

// Says whether it has eliminated a target.
static bool take_step(Space *space) {
  Step best = {.way = WAY_NONE};
  for (int variable = 0;
       variable < space->coordinates.count && best.way && !space_has_failed(space); variable++) {
    Step step = space_is_free(space, variable) ? plan_step(space, variable) : best;
    best = step.way < best.way ? step : best;
  }
  if (best.way == WAY_NONE || space_has_failed(space))
    return false;
  bool is_equation = best.way == WAY_PLAIN_EQUATION || best.way == WAY_EQUATION;
  Conditions taken = take_conditions(space, best.variable, !is_equation);
  if (is_equation)
    substitute_root(space, &taken, best);
  else if (best.way == WAY_BOUND)
    substitute_bound(space, &taken, best.variable);
  VECTOR_FREE(&taken);
  return true;
}

static bool is_real_target(Space *space, int variable) {
  return space_is_free(space, variable) && !space->store.is_integer.items[variable];
}

static bool has_real_target(Space *space, Poly poly) {
  FOR_EACH (variable, &poly_stored(&space->store, poly)->variables)
    if (is_real_target(space, *variable))
      return true;
  return false;
}

// The conditions on the targets are dropped, since those have values above each point of the rest
// of the cell.
static void require_of_cell(void *client, Condition condition, int variable, int root_index) {
  Space *space = client;
  assert(!root_index || is_real_target(space, variable));
  (void)variable;
  if (!root_index && !poly_is_constant(condition.poly) && !has_real_target(space, condition.poly))
    require(space, condition.poly, condition.signs);
}

// Orders the variables so that the targets are projected first, and otherwise those of low degree.
// Returns the last level of the others.
static int order_variables(Space *space, const Conditions *conditions) {
  enum { DEGREES = 64 };
  IntVector *levels = &space->sample.levels;
  FOR_EACH (condition, conditions)
    FOR_EACH (variable, &poly_stored(&space->store, condition->poly)->variables)
      levels->items[*variable] =
          MAX(levels->items[*variable],
              MIN(poly_degree(&space->store, condition->poly, *variable), DEGREES - 1));
  for (int variable = 0; variable < levels->count; variable++) {
    int rank = DEGREES * is_real_target(space, variable) + DEGREES - 1 - levels->items[variable];
    levels->items[variable] = 1 + rank * levels->count + variable;
  }
  return DEGREES * levels->count;
}

// Says whether there was a real target.
static bool eliminate_by_cell(Space *space) {
  CylindricalCell cell = {.sample = &space->sample, .require = require_of_cell, .client = space};
  Conditions all = space->conditions;
  space->conditions = (Conditions){0};
  cell.last_plain_level = order_variables(space, &all);
  cell_begin(&cell);
  FOR_EACH (condition, &all) {
    if (has_real_target(space, condition->poly))
      cell_add(&cell, condition->poly);
    else
      require(space, condition->poly, condition->signs);
  }
  bool has_targets = cell.pending.count;
  cell_describe(&cell);
  space->is_too_large |= cell.is_too_large;
  cell_free(&cell);
  VECTOR_FREE(&all);
  return has_targets;
}

static bool needs_polynomials(System *system) {
  IntVector reached = terms_reachable(system->terms, &system->literals);
  bool needs = false;
  FOR_EACH (term, &reached) {
    TermKind kind = term_kind(system->terms, *term);
    if (kind == KIND_VARIABLE || kind == KIND_APPLY || kind == KIND_SELECT)
      needs |= real_in_model(system, *term).root != NULL;
    else if (kind == KIND_PRODUCT || kind == KIND_DIVIDE)
      needs |= has_target(system, *term) && !is_linear_operation(system, *term);
  }
  VECTOR_FREE(&reached);
  return needs;
}

void eliminate_nonlinear_targets(System *system) {
  if (!needs_polynomials(system))
    return;
  Space space;
  space_init(&space, system);
  int given = system->literals.count;
  bool has_eliminated = false;
  if (space_read(&space))
    while (take_step(&space))
      has_eliminated = true;
  has_eliminated |= !space_has_failed(&space) && eliminate_by_cell(&space);
  system->literals.count = given;
  if (has_eliminated && !space_has_failed(&space)) {
    SWAP(system->literals, space.others);
    FOR_EACH (condition, &space.conditions)
      VECTOR_PUSH(&system->literals, space_literal(&space, *condition));
  }
  // Literals have been dropped or rewritten, so an ite that is still there must list its condition
  // again.
  system->is_listed.count = 0;
  space_free(&space);
}
