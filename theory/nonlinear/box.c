#include "theory/nonlinear/box.h"

#include "theory/bridge/ordered_bounds.h"

static Literal wall_literal(Box *box, const Wall *wall) {
  if (wall->step == 0)
    return box->atoms->truth;
  Literal literal = atoms_bound(box->atoms, wall->variable, wall->side, wall->limit);
  atoms_enforce(box->atoms, literal);
  return literal;
}

// One step from the point of the domain that is nearest to 0.
static void add_wall(Box *box, int variable, Side side, const Interval *domain) {
  Wall wall = {.variable = variable, .side = side, .step = 1};
  for (Side end = LOWER; end <= UPPER; end++)
    if (interval_excludes(domain, end, wall.limit))
      rational_set(&wall.limit, domain->end[end]);
  rational_add(&wall.limit, wall.limit, rational_of(side_sign(side)));
  VECTOR_PUSH(&box->walls, wall);
  VECTOR_PUSH(&box->assumptions, wall_literal(box, &wall));
}

void box_init(Box *box, Atoms *atoms, const Products *products) {
  *box = (Box){.atoms = atoms};
  FOR_EACH (variable, &products->cover) {
    if (!simplex_variable(&atoms->simplex, *variable)->is_integer ||
        products_has_small_domain(products, *variable))
      continue;
    for (Side side = LOWER; side <= UPPER; side++)
      add_wall(box, *variable, side, &products->problem->domains.items[*variable]);
  }
}

void box_free(Box *box) {
  FOR_EACH (wall, &box->walls)
    rational_clear(&wall->limit);
  VECTOR_FREE(&box->walls);
  VECTOR_FREE(&box->assumptions);
}

bool box_widen(Box *box) {
  // Adding a clause makes CaDiCaL forget the refutation, so it is read first.
  IntVector used = {0};
  for (int i = 0; i < box->walls.count; i++)
    if (box->walls.items[i].step &&
        cadical_failed(box->atoms->sat->cadical, box->assumptions.items[i]))
      VECTOR_PUSH(&used, i);
  FOR_EACH (place, &used) {
    Wall *wall = &box->walls.items[*place];
    rational_add_product(&wall->limit, rational_of(side_sign(wall->side)), rational_of(wall->step));
    wall->step = wall->step < INT32_MAX ? 2 * wall->step : 0;
    box->assumptions.items[*place] = wall_literal(box, wall);
  }
  bool widened = used.count > 0;
  VECTOR_FREE(&used);
  return widened;
}
