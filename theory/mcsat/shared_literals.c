#include "theory/mcsat/shared_literals.h"

#include "theory/mcsat/constraints.h"

static bool shared_literal_of_condition(const Trail *trail, Condition condition,
                                        SharedLiteral *shared) {
  const StoredPolynomial *stored = poly_stored(&trail->store, condition.poly);
  int beside = condition.signs & (NEGATIVE | POSITIVE);
  if (stored->degree != 1 || stored->variables.count != 1 ||
      (beside != NEGATIVE && beside != POSITIVE))
    return false;
  Summand slope = VECTOR_LAST(&stored->sum);
  Rational root = {0};
  if (stored->sum.count > 1)
    rational_divide(&root, stored->sum.items[0].coefficient, slope.coefficient);
  rational_negate(&root, root);
  Side side = side_scaled(beside == NEGATIVE ? UPPER : LOWER,
                          rational_sign(slope.coefficient) * poly_handle_sign(condition.poly));
  bool is_short = fits_shared_literal(root);
  if (is_short)
    *shared = shared_literal_of_bound(trail->problem, stored->variables.items[0], side, root,
                                      !(condition.signs & ZERO));
  rational_clear(&root);
  return is_short;
}

bool trail_shared_literal_of(const Trail *trail, Literal literal, SharedLiteral *shared) {
  if (literal_boolean(literal) >= trail->problem->atoms.count)
    return trail_node(trail, literal)->kind == NODE_ATOM &&
           shared_literal_of_condition(trail, trail_condition(trail, literal), shared);
  *shared = shared_literal_of_literal(trail->problem, literal);
  return true;
}

Literal trail_literal_of(Trail *trail, SharedLiteral shared) {
  if (shared.literal)
    return shared.literal;
  int signs = (shared.side == UPPER ? NEGATIVE : POSITIVE) | (shared.is_strict ? 0 : ZERO);
  return trail_literal(
      trail, (Condition){poly_difference(&trail->store, shared.variable, shared.limit), signs});
}
