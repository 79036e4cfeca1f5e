#include "theory/mcsat/root_order.h"

#include "theory/mcsat/reasons.h"

// Requires these signs of the polynomial by premises about its factors. `signs` includes its sign
// at the sample.
static void require_by_factors(Explainer *explainer, Poly poly, int signs) {
  Trail *trail = explainer->trail;
  if (poly_is_constant(poly))
    return;
  const IntVector *factors = &poly_factored(&trail->store, poly)->factors;
  if (factors->count == 1) {
    explainer_require(explainer, poly, signs);
    return;
  }
  trail_hint_factors(trail, factors);
  FOR_EACH (factor, factors) {
    if (!sample_sign(&trail->sample, *factor)) {
      explainer_require(explainer, *factor, ZERO);
      return;
    }
  }
  for (int i = 0, repeats; i < factors->count; i += repeats) {
    for (repeats = 1;
         i + repeats < factors->count && factors->items[i + repeats] == factors->items[i];)
      repeats++;
    bool any_side = repeats % 2 == 0 || (signs & NEGATIVE && signs & POSITIVE);
    explainer_require(explainer, factors->items[i],
                      (signs & ZERO) |
                          (any_side ? NEGATIVE | POSITIVE
                                    : sign_bit(sample_sign(&trail->sample, factors->items[i]))));
  }
}

// The degree in the empty variable at the sample, and the sign of that coefficient.
static int effective_degree(Explainer *explainer, Poly poly, int *sign) {
  Trail *trail = explainer->trail;
  int variable = trail->empty_variable, degree = poly_degree(&trail->store, poly, variable);
  while (!(*sign = sample_sign(&trail->sample,
                               poly_coefficient(&trail->store, poly, variable, degree))) &&
         degree > 0)
    degree--;
  return degree;
}

bool is_linear_conflict(Explainer *explainer) {
  const Trail *trail = explainer->trail;
  int sign;
  FOR_EACH (forbidden, &explainer->cover) {
    if (!forbidden->literal)
      continue;
    Poly poly = trail_condition(trail, forbidden->literal).poly;
    const StoredPolynomial *stored = poly_stored(&trail->store, poly);
    if (trail_node(trail, forbidden->literal)->kind == NODE_ROOT_ATOM ||
        effective_degree(explainer, poly, &sign) > 1 || stored->is_unwieldy)
      return false;
  }
  return true;
}

// Requires what keeps the polynomial's degree as it is at the sample, and returns it without the
// higher terms, as one that rises in the end.
static Poly require_degree(Explainer *explainer, Poly poly, int *degree) {
  Trail *trail = explainer->trail;
  int variable = trail->empty_variable, sign;
  *degree = effective_degree(explainer, poly, &sign);
  for (int i = poly_degree(&trail->store, poly, variable); i > *degree; i--) {
    Poly coefficient = poly_coefficient(&trail->store, poly, variable, i);
    require_by_factors(explainer, coefficient, ZERO);
    trail_hint_power(trail, coefficient, variable, i);
  }
  poly = poly_reductum(&trail->store, poly, variable, *degree + 1);
  if (*degree == 0)
    return poly;
  require_by_factors(explainer, poly_coefficient(&trail->store, poly, variable, *degree),
                     sign_bit(sign));
  return sign * poly;
}

// The crossing of two lines is the difference of each times the slope of the other.
static void hint_crossing(Trail *trail, Poly left, Poly right) {
  if (!trail->problem->meanings.proof)
    return;
  trail_hint_product(trail, left, poly_coefficient(&trail->store, right, trail->empty_variable, 1));
  trail_hint_product(trail, right, poly_coefficient(&trail->store, left, trail->empty_variable, 1));
}

// Each forbidden span must reach the next.
void explain_linear(Explainer *explainer) {
  Trail *trail = explainer->trail;
  const Cover *cover = &explainer->cover;
  int degree;
  if (cover->count == 1) {
    Condition condition = trail_condition(trail, cover->items[0].literal);
    require_by_factors(explainer, require_degree(explainer, condition.poly, &degree),
                       ANY_SIGN ^ condition.signs);
  }
  for (const Forbidden *below = cover->items, *above = below + 1;
       above < cover->items + cover->count; below++, above++) {
    Poly reach = require_degree(explainer, explainer_boundary(explainer, below, UPPER), &degree);
    Poly start = require_degree(explainer, explainer_boundary(explainer, above, LOWER), &degree);
    hint_crossing(trail, reach, start);
    bool may_touch =
        below->span.end[UPPER].offset == EXACTLY || above->span.end[LOWER].offset == EXACTLY;
    require_by_factors(explainer, poly_crossing(&trail->store, reach, start, trail->empty_variable),
                       may_touch ? ZERO | POSITIVE : POSITIVE);
  }
}

static void require_sign(Explainer *explainer, Poly poly) {
  require_by_factors(explainer, poly, sign_bit(sample_sign(&explainer->trail->sample, poly)));
}

static void require_resultant(Explainer *explainer, Poly left, Poly right) {
  Trail *trail = explainer->trail;
  Poly resultant = POLY_ZERO;
  trail->sample.has_failed |=
      !poly_subresultant(&trail->store, left, right, trail->empty_variable, 0, &resultant);
  require_sign(explainer, resultant);
}

static void order_lines(Explainer *explainer, Poly left, Poly right) {
  Trail *trail = explainer->trail;
  hint_crossing(trail, left, right);
  require_sign(explainer, poly_crossing(&trail->store, left, right, trail->empty_variable));
}

// The signs of the parabola and of its derivative at the root of the line say where that lies.
static void order_line_and_parabola(Explainer *explainer, Poly line, Poly parabola) {
  Trail *trail = explainer->trail;
  order_lines(explainer, line, poly_derivative(&trail->store, parabola, trail->empty_variable));
  require_resultant(explainer, parabola, line);
  trail_hint_division(trail, parabola, line, trail->empty_variable);
}

// Two parabolas are placed by each other's vertices, and by the line where their multiples meet.
static void order_parabolas(Explainer *explainer, const Poly parabolas[2]) {
  Trail *trail = explainer->trail;
  int variable = trail->empty_variable, degree = 0;
  Poly line = poly_crossing(&trail->store, parabolas[0], parabolas[1], variable);
  if (!poly_is_constant(line))
    line = require_degree(explainer, line, &degree);
  if (degree == 0)
    require_sign(explainer, line);
  for (int i = 0; i < 2; i++) {
    trail_hint_product(trail, parabolas[i],
                       poly_coefficient(&trail->store, parabolas[!i], variable, 2));
    order_line_and_parabola(explainer, poly_derivative(&trail->store, parabolas[!i], variable),
                            parabolas[i]);
    if (degree == 1)
      order_line_and_parabola(explainer, line, parabolas[i]);
  }
}

static void order_roots(Explainer *explainer, Poly left, Poly right) {
  const Trail *trail = explainer->trail;
  bool is_left_line = poly_degree(&trail->store, left, trail->empty_variable) == 1,
       is_right_line = poly_degree(&trail->store, right, trail->empty_variable) == 1;
  if (is_left_line && is_right_line)
    order_lines(explainer, left, right);
  else if (is_left_line || is_right_line)
    order_line_and_parabola(explainer, is_left_line ? left : right, is_left_line ? right : left);
  else
    order_parabolas(explainer, (Poly[]){left, right});
}

// Orders the roots of the polynomial's factors among those of the list, and adds them to it.
static void order_factors(Explainer *explainer, Poly poly, IntVector *list) {
  Trail *trail = explainer->trail;
  const IntVector *factors = &poly_factored(&trail->store, poly)->factors;
  trail_hint_factors(trail, factors);
  FOR_EACH (factor, factors) {
    int degree;
    Poly reduced = require_degree(explainer, *factor, &degree);
    trail->sample.has_failed |= degree > 2;
    if (degree == 0)
      require_sign(explainer, reduced);
    bool is_new = degree > 0 && !trail->sample.has_failed;
    FOR_EACH (earlier, list)
      is_new &= abs(*earlier) != abs(reduced);
    if (!is_new)
      continue;
    if (degree == 2) {
      require_resultant(explainer, reduced,
                        poly_derivative(&trail->store, reduced, trail->empty_variable));
      trail_hint_square(trail, reduced, trail->empty_variable);
    }
    FOR_EACH (earlier, list)
      order_roots(explainer, *earlier, reduced);
    VECTOR_PUSH(list, reduced);
  }
}

void explain_quadratic(Explainer *explainer) {
  const Cover *cover = &explainer->cover;
  IntVector list = {0};
  if (cover->count == 1)
    order_factors(explainer, explainer_boundary(explainer, cover->items, LOWER), &list);
  for (int i = 1; i < cover->count; i++) {
    list.count = 0;
    order_factors(explainer, explainer_boundary(explainer, &cover->items[i - 1], UPPER), &list);
    order_factors(explainer, explainer_boundary(explainer, &cover->items[i], LOWER), &list);
  }
  VECTOR_FREE(&list);
}
