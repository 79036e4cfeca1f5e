#include "theory/nonlinear/box.h"

#include "theory/arithmetic/ordered_bounds.h"

enum { FIRST_TURN_TICKS = 1300000 };

static Literal bound_literal(Box *box, const ArtificialBound *bound) {
  if (bound->step == 0)
    return box->products->lra->truth;
  Literal literal = lra_bound(box->products->lra, bound->variable, bound->side, bound->limit);
  lra_enforce(box->products->lra, literal);
  return literal;
}

// One step from the point of the domain that is nearest to 0.
static void add_bound(Box *box, int variable, Side side, const Interval *domain) {
  ArtificialBound bound = {.variable = variable, .side = side, .step = 1};
  for (Side end = LOWER; end <= UPPER; end++)
    if (interval_excludes(domain, end, bound.limit))
      rational_set(&bound.limit, domain->end[end]);
  rational_add(&bound.limit, bound.limit, rational_of(side_sign(side)));
  VECTOR_PUSH(&box->bounds, bound);
  VECTOR_PUSH(&box->assumptions, bound_literal(box, &bound));
}

static void follow_cover(Box *box) {
  const Products *products = box->products;
  for (; box->covered < products->cover.count; box->covered++) {
    int variable = products->cover.items[box->covered];
    if (!simplex_variable(&products->lra->simplex, variable)->is_integer ||
        is_small_factor(products, variable))
      continue;
    for (Side side = LOWER; side <= UPPER; side++)
      add_bound(box, variable, side, lra_domain(products->lra, variable));
  }
}

static void next_turn(Box *box) {
  box->is_in_force = !box->is_in_force;
  box->turn_length = MAX(box->turn_length, FIRST_TURN_TICKS);
  if (box->is_in_force)
    box->turn_length += box->turn_length / 2;
  box->turn_left = box->is_in_force ? box->turn_length / 2 : box->turn_length;
}

void box_assume(Box *box, IntVector *assumptions) {
  Budget *budget = &box->products->lra->sat->context->budget;
  follow_cover(box);
  if (!box->bounds.count)
    return;
  if (!box->turn_left)
    next_turn(box);
  box->turn_end = budget->ticks + box->turn_left;
  budget->pause_at = MIN(budget->pause_at, box->turn_end);
  for (int i = 0; box->is_in_force && i < box->assumptions.count; i++)
    VECTOR_PUSH(assumptions, box->assumptions.items[i]);
}

void box_free(Box *box) {
  FOR_EACH (bound, &box->bounds)
    rational_clear(&bound->limit);
  VECTOR_FREE(&box->bounds);
  VECTOR_FREE(&box->assumptions);
}

static bool widen(Box *box) {
  // Adding a clause makes CaDiCaL forget the refutation, so it is read first.
  IntVector used = {0};
  for (int i = 0; i < box->bounds.count; i++)
    if (box->bounds.items[i].step && sat_failed(box->products->lra->sat, box->assumptions.items[i]))
      VECTOR_PUSH(&used, i);
  FOR_EACH (place, &used) {
    ArtificialBound *bound = &box->bounds.items[*place];
    rational_add_product(&bound->limit, rational_of(side_sign(bound->side)),
                         rational_of(bound->step));
    bound->step = bound->step < INT32_MAX ? 2 * bound->step : 0;
    box->assumptions.items[*place] = bound_literal(box, bound);
  }
  bool widened = used.count > 0;
  VECTOR_FREE(&used);
  return widened;
}

bool box_relax(Box *box, bool is_refuted) {
  if (!box->bounds.count)
    return false;
  uint64_t now = box->products->lra->sat->context->budget.ticks;
  box->turn_left = box->turn_end - MIN(now, box->turn_end);
  return is_refuted && box->is_in_force && widen(box);
}
