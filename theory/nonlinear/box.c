#include "theory/nonlinear/box.h"

#include "theory/arithmetic/ordered_bounds.h"

static Literal bound_literal(Box *box, const ArtificialBound *bound) {
  if (bound->step == 0)
    return box->lra->truth;
  Literal literal = lra_bound(box->lra, bound->variable, bound->side, bound->limit);
  lra_enforce(box->lra, literal);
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

void box_init(Box *box, LraSolver *lra, const Products *products) {
  *box = (Box){.lra = lra};
  FOR_EACH (variable, &products->cover) {
    if (!simplex_variable(&lra->simplex, *variable)->is_integer ||
        has_small_domain(products->problem, *variable))
      continue;
    for (Side side = LOWER; side <= UPPER; side++)
      add_bound(box, *variable, side, &products->problem->domains.items[*variable]);
  }
}

void box_free(Box *box) {
  FOR_EACH (bound, &box->bounds)
    rational_clear(&bound->limit);
  VECTOR_FREE(&box->bounds);
  VECTOR_FREE(&box->assumptions);
}

bool box_widen(Box *box) {
  // Adding a clause makes CaDiCaL forget the refutation, so it is read first.
  IntVector used = {0};
  for (int i = 0; i < box->bounds.count; i++)
    if (box->bounds.items[i].step &&
        cadical_failed(box->lra->sat->cadical, box->assumptions.items[i]))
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
