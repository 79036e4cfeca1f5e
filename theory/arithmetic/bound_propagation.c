#include "theory/arithmetic/bound_propagation.h"

#include "theory/arithmetic/ordered_bounds.h"

// Beyond these, looking costs more than it finds.
enum { LONGEST_DEFINITION = 8, MOST_USERS = 100 };

void propagator_free(Propagator *propagator) {
  VECTOR_FREE(&propagator->pending);
  VECTOR_FREE(&propagator->is_pending);
  VECTOR_FREE(&propagator->equation);
}

// The bound of the variable that limits the summand on this side.
static const Bound *summand_bound(const Simplex *simplex, const Summand *summand, Side side) {
  return simplex_bound(simplex, summand->variable,
                       side_scaled(side, rational_sign(summand->coefficient)));
}

// `total` is the sum of the limits that the summands have on this side.
static void bound_summand(Propagator *propagator, const Summand *target, Side side,
                          const DeltaRational *total) {
  LraSolver *lra = propagator->lra;
  Side bounded = side_scaled(side_opposite(side), rational_sign(target->coefficient));
  const Bound *own = summand_bound(&lra->simplex, target, side);
  DeltaRational limit = {0};
  delta_subtract(&limit, &limit, total);
  if (!rational_is(target->coefficient, 1))
    delta_divide(&limit, target->coefficient);
  if (own)
    delta_add_multiple(&limit, rational_of(1), &own->limit);
  Literal implied = lra_implied(lra, target->variable, bounded, &limit);
  delta_clear(&limit);
  // The token says which definition and side it was, and how many bounds there were.
  Token slack = (Token)propagator->equation.items[0].variable;
  if (implied)
    sat_imply(lra->sat, implied, propagator->theory,
              slack << 32 | (Token)lra->simplex.bounds.count << 1 | (side == UPPER));
}

static void propagate_side(Propagator *propagator, Side side) {
  const Simplex *simplex = &propagator->lra->simplex;
  const Summand *unbounded = NULL;
  FOR_EACH (summand, &propagator->equation) {
    if (summand_bound(simplex, summand, side))
      continue;
    if (unbounded)
      return;
    unbounded = summand;
  }
  if (unbounded && !lra_has_open(propagator->lra, unbounded->variable))
    return;
  DeltaRational total = {0};
  FOR_EACH (summand, &propagator->equation)
    if (summand != unbounded)
      delta_add_multiple(&total, summand->coefficient,
                         &summand_bound(simplex, summand, side)->limit);
  FOR_EACH (summand, &propagator->equation)
    if (unbounded ? summand == unbounded : lra_has_open(propagator->lra, summand->variable))
      bound_summand(propagator, summand, side, &total);
  delta_clear(&total);
  budget_spend(&simplex->context->budget, 2 * (int64_t)propagator->equation.count);
}

static void propagate_definition(Propagator *propagator, int slack) {
  propagator->equation.count = 0;
  VECTOR_PUSH(&propagator->equation, (Summand){rational_of(-1), slack});
  FOR_EACH (summand, &propagator->lra->simplex.definitions.items[slack])
    VECTOR_PUSH(&propagator->equation, *summand);
  propagate_side(propagator, LOWER);
  propagate_side(propagator, UPPER);
}

static void schedule(Propagator *propagator, int slack) {
  if (propagator->is_pending.items[slack] ||
      propagator->lra->simplex.definitions.items[slack].count > LONGEST_DEFINITION)
    return;
  propagator->is_pending.items[slack] = true;
  VECTOR_PUSH(&propagator->pending, slack);
}

void propagator_run(Propagator *propagator) {
  const Simplex *simplex = &propagator->lra->simplex;
  VECTOR_EXTEND(&propagator->is_pending, simplex->variables.count);
  while (propagator->read < simplex->bounds.count) {
    int variable = simplex->bounds.items[propagator->read++].variable;
    if (simplex_variable(simplex, variable)->is_slack)
      schedule(propagator, variable);
    if (simplex->users.items[variable].count > MOST_USERS)
      continue;
    FOR_EACH (user, &simplex->users.items[variable])
      schedule(propagator, *user);
  }
  FOR_EACH (slack, &propagator->pending) {
    propagator->is_pending.items[*slack] = false;
    propagate_definition(propagator, *slack);
  }
  budget_spend(&simplex->context->budget, 3 * (int64_t)propagator->pending.count);
  propagator->pending.count = 0;
}

// The cause of the bound that limited a summand when there were only so many bounds.
static Literal earlier_cause(const Simplex *simplex, Summand summand, Side side, int bound_count) {
  int place = simplex_variable(simplex, summand.variable)
                  ->bounds[side_scaled(side, rational_sign(summand.coefficient))];
  while (place >= bound_count)
    place = simplex->bounds.items[place].previous;
  assert(place != NO_BOUND);
  return simplex->bounds.items[place].cause;
}

void propagator_explain(const Propagator *propagator, Literal literal, Token token,
                        IntVector *causes) {
  const Simplex *simplex = &propagator->lra->simplex;
  int slack = (int)(token >> 32), bound_count = (int)((uint32_t)token >> 1);
  int target = atom_of(propagator->lra, literal)->variable;
  Side side = token & 1 ? UPPER : LOWER;
  assert(bound_count <= simplex->bounds.count);
  propagator->lra->sat->source = "bound propagation";
  if (slack != target)
    VECTOR_PUSH(causes,
                earlier_cause(simplex, (Summand){rational_of(-1), slack}, side, bound_count));
  FOR_EACH (summand, &simplex->definitions.items[slack])
    if (summand->variable != target)
      VECTOR_PUSH(causes, earlier_cause(simplex, *summand, side, bound_count));
}
