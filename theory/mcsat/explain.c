#include "theory/mcsat/explain.h"

#include "theory/mcsat/constraints.h"
#include "theory/mcsat/reasons.h"

void explainer_free(Explainer *explainer) {
  cover_truncate(&explainer->cover, 0);
  VECTOR_FREE(&explainer->cover);
  VECTOR_FREE(&explainer->premises);
  cell_free(&explainer->cell);
}

// Adds a premise that holds at the sample, unless the polynomial is constant.
static void explainer_require(Explainer *explainer, Poly poly, int signs) {
  if (!poly_is_constant(poly) && signs != ANY_SIGN && !explainer->trail->sample.has_failed)
    VECTOR_PUSH(&explainer->premises, trail_literal(explainer->trail, (Condition){poly, signs}));
}

static void require_of_cell(void *client, Condition condition, int variable, int root_index) {
  Explainer *explainer = client;
  if (root_index)
    VECTOR_PUSH(&explainer->premises, trail_root_literal(explainer->trail, variable, condition.poly,
                                                         root_index, condition.signs));
  else
    explainer_require(explainer, condition.poly, condition.signs);
}

// The polynomial whose root is the end of a forbidden span.
static Poly boundary(Explainer *explainer, const Forbidden *forbidden, Side side) {
  Trail *trail = explainer->trail;
  if (forbidden->literal)
    return trail_condition(trail, forbidden->literal).poly;
  return poly_difference(&trail->store, trail->empty_variable,
                         forbidden->span.end[side].value.value);
}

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

static bool is_linear_conflict(Explainer *explainer) {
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

// Requires what keeps the polynomial of degree 1 or 0, and returns it as one that rises.
static Poly require_line(Explainer *explainer, Poly poly, int *degree) {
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
  require_by_factors(explainer, poly_coefficient(&trail->store, poly, variable, 1), sign_bit(sign));
  return sign * poly;
}

// The crossing of two lines is the difference of each times the slope of the other.
static void hint_crossing(Trail *trail, Poly left, Poly right) {
  if (!trail->problem->meanings.proof)
    return;
  trail_hint_product(trail, left, poly_coefficient(&trail->store, right, trail->empty_variable, 1));
  trail_hint_product(trail, right, poly_coefficient(&trail->store, left, trail->empty_variable, 1));
}

// Explains by Fourier-Motzkin elimination, which needs no cell: each forbidden span must reach the
// next.
static void explain_linear(Explainer *explainer) {
  Trail *trail = explainer->trail;
  const Cover *cover = &explainer->cover;
  int degree;
  if (cover->count == 1) {
    Condition condition = trail_condition(trail, cover->items[0].literal);
    require_by_factors(explainer, require_line(explainer, condition.poly, &degree),
                       ANY_SIGN ^ condition.signs);
  }
  for (const Forbidden *below = cover->items, *above = below + 1;
       above < cover->items + cover->count; below++, above++) {
    Poly reach = require_line(explainer, boundary(explainer, below, UPPER), &degree);
    Poly start = require_line(explainer, boundary(explainer, above, LOWER), &degree);
    hint_crossing(trail, reach, start);
    bool may_touch =
        below->span.end[UPPER].offset == EXACTLY || above->span.end[LOWER].offset == EXACTLY;
    require_by_factors(explainer, poly_crossing(&trail->store, reach, start, trail->empty_variable),
                       may_touch ? ZERO | POSITIVE : POSITIVE);
  }
}

// Has the cell keep the roots of a constraint in their order, and appends its reduced factors.
static void delineate(Explainer *explainer, Poly poly, IntVector *factors) {
  Polynomials *store = &explainer->trail->store;
  int variable = explainer->trail->empty_variable;
  FOR_EACH (factor, &poly_factored(store, poly)->factors) {
    Poly reduced = cell_reduce(&explainer->cell, *factor, variable);
    if (poly_degree(store, reduced, variable) == 0) {
      cell_add(&explainer->cell, reduced);
      continue;
    }
    cell_add_delineation(&explainer->cell, reduced, variable);
    FOR_EACH (earlier, factors)
      cell_add_pair(&explainer->cell, *earlier, reduced, variable);
    VECTOR_PUSH(factors, reduced);
  }
}

// Only neighbours in the cover need their roots compared (as in cylindrical algebraic coverings).
static void project_cover(Explainer *explainer) {
  const Cover *cover = &explainer->cover;
  IntVector factors = {0};
  if (cover->count == 1)
    delineate(explainer, boundary(explainer, cover->items, LOWER), &factors);
  for (int i = 1; i < cover->count; i++) {
    factors.count = 0;
    delineate(explainer, boundary(explainer, &cover->items[i - 1], UPPER), &factors);
    delineate(explainer, boundary(explainer, &cover->items[i], LOWER), &factors);
  }
  VECTOR_FREE(&factors);
}

// If a projection is refused, the cell is the sample's point in the variables of the constraints.
static void explain_by_cell(Explainer *explainer) {
  Trail *trail = explainer->trail;
  CylindricalCell *cell = &explainer->cell;
  int constraints = explainer->premises.count;
  cell->sample = &trail->sample;
  cell->require = require_of_cell;
  cell->client = explainer;
  cell_begin(cell);
  project_cover(explainer);
  cell_describe(cell);
  if (!cell->is_too_large)
    return;
  explainer->premises.count = constraints;
  for (int i = 0; i < constraints; i++)
    FOR_EACH (variable, atom_variables(trail, explainer->premises.items[i]))
      if (*variable != trail->empty_variable)
        cell_describe_value(cell, *variable);
}

bool explain_empty_set(Explainer *explainer) {
  Trail *trail = explainer->trail;
  IntVector *premises = &explainer->premises;
  premises->count = 0;
  feasible_cover(&trail->feasible, trail->empty_variable, &explainer->cover);
  FOR_EACH (forbidden, &explainer->cover)
    if (forbidden->literal)
      VECTOR_PUSH(premises, forbidden->literal);
  bool is_by_cell = !is_linear_conflict(explainer);
  (is_by_cell ? explain_by_cell : explain_linear)(explainer);
  premises->count = sort_unique_ints(premises->items, premises->count);
  return is_by_cell;
}
