#include "theory/mcsat/cell.h"

#include "core/numbers/flint_numbers.h"
#include "theory/mcsat/constraints.h"

// The nearest root on one side of the variable's value.
typedef struct {
  Poly poly; // POLY_ZERO if there is none
  int index;
  Real root;
} Boundary;

void cell_add(Explainer *explainer, Poly poly) {
  if (poly_is_constant(poly))
    return;
  FOR_EACH (factor, &poly_factored(&explainer->trail->store, poly)->factors) {
    if (int_map_get(&explainer->stamps, *factor) == explainer->stamp)
      continue;
    int_map_set(&explainer->stamps, *factor, explainer->stamp);
    VECTOR_PUSH(&explainer->pending, *factor);
  }
}

// One vanishing factor keeps a product at 0.
static void keep_sign(Explainer *explainer, Poly poly, int sign) {
  Trail *trail = explainer->trail;
  if (sign || poly_is_constant(poly)) {
    cell_add(explainer, poly);
    return;
  }
  const IntVector *factors = &poly_factored(&trail->store, poly)->factors;
  int place = 0;
  while (place + 1 < factors->count && sample_sign(&trail->sample, factors->items[place]))
    place++;
  cell_add(explainer, factors->items[place]);
}

Poly cell_reduce(Explainer *explainer, Poly poly, int variable) {
  Trail *trail = explainer->trail;
  for (int degree; (degree = poly_degree(&trail->store, poly, variable)) > 0;) {
    Poly lead = poly_coefficient(&trail->store, poly, variable, degree);
    if (sample_sign(&trail->sample, lead))
      break;
    keep_sign(explainer, lead, 0);
    poly = poly_reductum(&trail->store, poly, variable, degree);
  }
  return poly;
}

void cell_add_pair(Explainer *explainer, Poly left, Poly right, int variable) {
  Trail *trail = explainer->trail;
  int count =
      MIN(poly_degree(&trail->store, left, variable), poly_degree(&trail->store, right, variable));
  bool are_constant = poly_stored(&trail->store, left)->variables.count +
                          poly_stored(&trail->store, right)->variables.count ==
                      2;
  for (int index = 0, sign = 0; abs(left) != abs(right) && !are_constant && index < count &&
                                !sign && !explainer->is_too_large;
       index++) {
    Poly coefficient = POLY_ZERO;
    explainer->is_too_large =
        !poly_subresultant(&trail->store, left, right, variable, index, &coefficient);
    sign = sample_sign(&trail->sample, coefficient);
    keep_sign(explainer, coefficient, sign);
  }
}

static void keep_degree(Explainer *explainer, Poly poly, int variable) {
  Polynomials *store = &explainer->trail->store;
  cell_add(explainer, poly_coefficient(store, poly, variable, poly_degree(store, poly, variable)));
}

void cell_add_delineation(Explainer *explainer, Poly poly, int variable) {
  Polynomials *store = &explainer->trail->store;
  keep_degree(explainer, poly, variable);
  if (poly_degree(store, poly, variable) > 1)
    cell_add_pair(explainer, poly, poly_derivative(store, poly, variable), variable);
}

static int last_variable(const Explainer *explainer) {
  const Sample *sample = &explainer->trail->sample;
  int last = sample_top(sample, explainer->pending.items[0]);
  FOR_EACH (poly, &explainer->pending) {
    int top = sample_top(sample, *poly);
    last = sample->levels.items[top] > sample->levels.items[last] ? top : last;
  }
  budget_spend(sample->store->budget, 3 * (int64_t)explainer->pending.count);
  return last;
}

// Moves the polynomials in the variable to `layer`, reduced. Reducing one may bring others.
static void take_layer(Explainer *explainer, int variable) {
  IntVector *pending = &explainer->pending;
  Sample *sample = &explainer->trail->sample;
  int kept = 0;
  explainer->layer.count = 0;
  for (int i = 0; i < pending->count; i++) {
    Poly poly = pending->items[i];
    if (sample_top(sample, poly) != variable) {
      pending->items[kept++] = poly;
      continue;
    }
    sample->has_failed |= budget_expired(sample->store->budget);
    Poly reduced = cell_reduce(explainer, poly, variable);
    if (reduced == poly)
      VECTOR_PUSH(&explainer->layer, poly);
    else
      cell_add(explainer, reduced);
  }
  pending->count = kept;
}

// Between equal roots, the simpler polynomial makes the cheaper boundary.
static bool is_simpler(const Polynomials *store, Poly poly, Poly rival, int variable) {
  int order = poly_degree(store, poly, variable) - poly_degree(store, rival, variable);
  return order ? order < 0
               : poly_stored(store, poly)->sum.count < poly_stored(store, rival)->sum.count;
}

// Returns the signs of `root - value` among the polynomial's roots. A root at the value counts on
// both sides.
static int offer_roots(Explainer *explainer, Poly poly, int variable, Boundary boundaries[2]) {
  Trail *trail = explainer->trail;
  int signs = 0;
  sample_roots(&trail->sample, poly, variable, &explainer->roots);
  for (int i = 0; i < explainer->roots.count; i++) {
    Real root = explainer->roots.items[i];
    int place = real_compare(root, trail->sample.values.items[variable]);
    signs |= sign_bit(place);
    for (Side side = LOWER; side <= UPPER; side++) {
      Boundary *boundary = &boundaries[side];
      if (place == -side_sign(side))
        continue;
      int further = boundary->poly ? side_sign(side) * real_compare(root, boundary->root) : -1;
      if (further > 0 ||
          (further == 0 && !is_simpler(&trail->store, poly, boundary->poly, variable)))
        continue;
      boundary->poly = poly;
      boundary->index = i + 1;
      real_set(&boundary->root, root);
    }
  }
  return signs;
}

static void require_sign(Explainer *explainer, Poly poly) {
  explainer_require(explainer, poly, sign_bit(sample_sign(&explainer->trail->sample, poly)));
}

// `side` is the sign of `value - root`. Up to degree 2, signs of the polynomial and its derivative
// say where the value lies, in atoms that serve under any order of the variables.
static void require_boundary(Explainer *explainer, const Boundary *boundary, int variable,
                             int side) {
  Trail *trail = explainer->trail;
  Polynomials *store = &trail->store;
  const StoredPolynomial *stored = poly_stored(store, boundary->poly);
  int degree = poly_degree(store, boundary->poly, variable);
  if (stored->is_integer && stored->variables.count == 1 && degree > 1) {
    Rational limit = {0};
    real_floor(&limit, boundary->root);
    rational_add(&limit, limit,
                 rational_of(side < 0 &&
                             (boundary->root.root || !rational_is_integer(boundary->root.value))));
    explainer_require(explainer, poly_difference(store, variable, limit), sign_bit(side));
    rational_clear(&limit);
  } else if (degree > 2) {
    VECTOR_PUSH(&explainer->premises, trail_root_literal(trail, variable, boundary->poly,
                                                         boundary->index, sign_bit(side)));
  } else {
    require_sign(explainer, boundary->poly);
    if (degree == 2 &&
        sample_sign(&trail->sample, boundary->poly) !=
            -sample_sign(&trail->sample, poly_coefficient(store, boundary->poly, variable, 2)))
      require_sign(explainer, poly_derivative(store, boundary->poly, variable));
  }
}

// On a section, a polynomial keeps its sign if it keeps its common roots with the boundary.
static void project_onto_section(Explainer *explainer, const Boundary *boundary, int variable) {
  bool is_linear = poly_degree(&explainer->trail->store, boundary->poly, variable) == 1;
  require_boundary(explainer, boundary, variable, 0);
  cell_add_delineation(explainer, boundary->poly, variable);
  FOR_EACH (poly, &explainer->layer) {
    if (!is_linear)
      keep_degree(explainer, *poly, variable);
    cell_add_pair(explainer, *poly, boundary->poly, variable);
  }
}

// In a sector, no root may cross the boundary on its side.
static void project_onto_sector(Explainer *explainer, const Boundary boundaries[2],
                                const IntVector *root_signs, int variable) {
  for (int i = 0; i < explainer->layer.count; i++)
    cell_add_delineation(explainer, explainer->layer.items[i], variable);
  for (Side side = LOWER; side <= UPPER; side++) {
    if (!boundaries[side].poly)
      continue;
    require_boundary(explainer, &boundaries[side], variable, -side_sign(side));
    for (int i = 0; i < explainer->layer.count; i++)
      if (root_signs->items[i] & sign_bit(side_sign(side)))
        cell_add_pair(explainer, explainer->layer.items[i], boundaries[side].poly, variable);
  }
  if (boundaries[LOWER].poly && boundaries[UPPER].poly)
    cell_add_pair(explainer, boundaries[LOWER].poly, boundaries[UPPER].poly, variable);
}

static void project_layer(Explainer *explainer, int variable) {
  Boundary boundaries[2] = {0};
  IntVector root_signs = {0};
  int all_signs = 0;
  take_layer(explainer, variable);
  FOR_EACH (poly, &explainer->layer) {
    VECTOR_PUSH(&root_signs, offer_roots(explainer, *poly, variable, boundaries));
    all_signs |= VECTOR_LAST(&root_signs);
  }
  if (all_signs & ZERO)
    project_onto_section(explainer, &boundaries[LOWER], variable);
  else
    project_onto_sector(explainer, boundaries, &root_signs, variable);
  real_clear(&boundaries[LOWER].root);
  real_clear(&boundaries[UPPER].root);
  VECTOR_FREE(&root_signs);
}

static void require_value(Explainer *explainer, int variable) {
  Polynomials *store = &explainer->trail->store;
  Real value = explainer->trail->sample.values.items[variable];
  if (!value.root) {
    explainer_require(explainer, poly_difference(store, variable, value.value), ZERO);
    return;
  }
  Rational coefficient = {0};
  for (int i = 0; i <= root_degree(value.root); i++) {
    rational_set_fmpz(&coefficient, value.root->polynomial->coeffs + i);
    VECTOR_PUSH(&store->product, (Power){variable, i});
    linear_add(&store->sum, coefficient, polynomials_take_monomial(store));
  }
  rational_clear(&coefficient);
  require_boundary(explainer, &(Boundary){polynomials_take(store), value.root->index, value},
                   variable, 0);
}

void cell_describe(Explainer *explainer) {
  const Trail *trail = explainer->trail;
  int constraints = explainer->premises.count;
  while (explainer->pending.count && !explainer->is_too_large && !trail->sample.has_failed)
    project_layer(explainer, last_variable(explainer));
  if (!explainer->is_too_large)
    return;
  explainer->premises.count = constraints;
  for (int i = 0; i < constraints; i++)
    FOR_EACH (variable, atom_variables(trail, explainer->premises.items[i]))
      if (*variable != trail->empty_variable)
        require_value(explainer, *variable);
}
