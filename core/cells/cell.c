#include "core/cells/cell.h"

#include "core/numbers/flint_numbers.h"

// The nearest root on one side of the variable's value.
typedef struct {
  Poly poly; // POLY_ZERO if there is none
  int index;
  Real root;
} Boundary;

void cell_begin(CylindricalCell *cell) {
  cell->pending.count = 0;
  cell->is_too_large = false;
  cell->stamp++;
}

void cell_free(CylindricalCell *cell) {
  real_vector_free(&cell->roots);
  VECTOR_FREE(&cell->pending);
  VECTOR_FREE(&cell->stamps);
  VECTOR_FREE(&cell->layer);
}

void cell_add(CylindricalCell *cell, Poly poly) {
  if (poly_is_constant(poly))
    return;
  FOR_EACH (factor, &poly_factored(cell->sample->store, poly)->factors) {
    if (int_map_get(&cell->stamps, *factor) == cell->stamp)
      continue;
    int_map_set(&cell->stamps, *factor, cell->stamp);
    VECTOR_PUSH(&cell->pending, *factor);
  }
}

// One vanishing factor keeps a product at 0.
static void keep_sign(CylindricalCell *cell, Poly poly, int sign) {
  Sample *sample = cell->sample;
  if (sign || poly_is_constant(poly)) {
    cell_add(cell, poly);
    return;
  }
  const IntVector *factors = &poly_factored(sample->store, poly)->factors;
  int place = 0;
  while (place + 1 < factors->count && sample_sign(sample, factors->items[place]))
    place++;
  cell_add(cell, factors->items[place]);
}

Poly cell_reduce(CylindricalCell *cell, Poly poly, int variable) {
  Sample *sample = cell->sample;
  for (int degree; (degree = poly_degree(sample->store, poly, variable)) > 0;) {
    Poly lead = poly_coefficient(sample->store, poly, variable, degree);
    if (sample_sign(sample, lead))
      break;
    keep_sign(cell, lead, 0);
    poly = poly_reductum(sample->store, poly, variable, degree);
  }
  return poly;
}

void cell_add_pair(CylindricalCell *cell, Poly left, Poly right, int variable) {
  Sample *sample = cell->sample;
  int count =
      MIN(poly_degree(sample->store, left, variable), poly_degree(sample->store, right, variable));
  bool are_constant = poly_stored(sample->store, left)->variables.count +
                          poly_stored(sample->store, right)->variables.count ==
                      2;
  for (int index = 0, sign = 0;
       abs(left) != abs(right) && !are_constant && index < count && !sign && !cell->is_too_large;
       index++) {
    Poly coefficient = POLY_ZERO;
    cell->is_too_large =
        !poly_subresultant(sample->store, left, right, variable, index, &coefficient);
    sign = sample_sign(sample, coefficient);
    keep_sign(cell, coefficient, sign);
  }
}

static void keep_degree(CylindricalCell *cell, Poly poly, int variable) {
  Polynomials *store = cell->sample->store;
  cell_add(cell, poly_coefficient(store, poly, variable, poly_degree(store, poly, variable)));
}

void cell_add_delineation(CylindricalCell *cell, Poly poly, int variable) {
  Polynomials *store = cell->sample->store;
  keep_degree(cell, poly, variable);
  if (poly_degree(store, poly, variable) > 1)
    cell_add_pair(cell, poly, poly_derivative(store, poly, variable), variable);
}

static int last_variable(const CylindricalCell *cell) {
  const Sample *sample = cell->sample;
  int last = sample_top(sample, cell->pending.items[0]);
  FOR_EACH (poly, &cell->pending) {
    int top = sample_top(sample, *poly);
    last = sample->levels.items[top] > sample->levels.items[last] ? top : last;
  }
  budget_spend(sample->store->budget, 3 * (int64_t)cell->pending.count);
  return last;
}

// Moves the polynomials in the variable to the end of `layer`, reduced. Reducing one may bring
// others.
static void take_layer(CylindricalCell *cell, int variable) {
  IntVector *pending = &cell->pending;
  Sample *sample = cell->sample;
  int kept = 0;
  for (int i = 0; i < pending->count; i++) {
    Poly poly = pending->items[i];
    if (sample_top(sample, poly) != variable) {
      pending->items[kept++] = poly;
      continue;
    }
    sample->has_failed |= budget_expired(sample->store->budget);
    Poly reduced = cell_reduce(cell, poly, variable);
    if (reduced == poly)
      VECTOR_PUSH(&cell->layer, poly);
    else
      cell_add(cell, reduced);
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
static int offer_roots(CylindricalCell *cell, Poly poly, int variable, Boundary boundaries[2]) {
  Sample *sample = cell->sample;
  int signs = 0;
  sample_roots(sample, poly, variable, &cell->roots);
  for (int i = 0; i < cell->roots.count; i++) {
    Real root = cell->roots.items[i];
    int place = real_compare(root, sample->values.items[variable]);
    signs |= sign_bit(place);
    for (Side side = LOWER; side <= UPPER; side++) {
      Boundary *boundary = &boundaries[side];
      if (place == -side_sign(side))
        continue;
      int further = boundary->poly ? side_sign(side) * real_compare(root, boundary->root) : -1;
      if (further > 0 ||
          (further == 0 && !is_simpler(sample->store, poly, boundary->poly, variable)))
        continue;
      boundary->poly = poly;
      boundary->index = i + 1;
      real_set(&boundary->root, root);
    }
  }
  return signs;
}

static void require_signs(CylindricalCell *cell, Poly poly, int signs) {
  cell->require(cell->client, (Condition){poly, signs}, 0, 0);
}

static void require_sign(CylindricalCell *cell, Poly poly) {
  require_signs(cell, poly, sign_bit(sample_sign(cell->sample, poly)));
}

static bool is_plain(const CylindricalCell *cell, int variable) {
  return cell->sample->levels.items[variable] <= cell->last_plain_level;
}

// `side` is the sign of `value - root`. Up to degree 2, signs of the polynomial and its derivative
// say where the value lies, in atoms that serve under any order of the variables.
static void require_boundary(CylindricalCell *cell, const Boundary *boundary, int variable,
                             int side) {
  Sample *sample = cell->sample;
  Polynomials *store = sample->store;
  const StoredPolynomial *stored = poly_stored(store, boundary->poly);
  int degree = poly_degree(store, boundary->poly, variable);
  if (stored->is_integer && stored->variables.count == 1 && degree > 1) {
    Rational limit = {0};
    real_floor(&limit, boundary->root);
    rational_add(&limit, limit,
                 rational_of(side < 0 &&
                             (boundary->root.root || !rational_is_integer(boundary->root.value))));
    require_signs(cell, poly_difference(store, variable, limit), sign_bit(side));
    rational_clear(&limit);
  } else if (degree > 2) {
    if (!is_plain(cell, variable))
      cell->require(cell->client, (Condition){boundary->poly, sign_bit(side)}, variable,
                    boundary->index);
  } else {
    require_sign(cell, boundary->poly);
    if (degree == 2 &&
        sample_sign(sample, boundary->poly) !=
            -sample_sign(sample, poly_coefficient(store, boundary->poly, variable, 2)))
      require_sign(cell, poly_derivative(store, boundary->poly, variable));
  }
}

// On a section, a polynomial keeps its sign if it keeps its common roots with the boundary.
static void project_onto_section(CylindricalCell *cell, const Boundary *boundary, int variable) {
  bool is_linear = poly_degree(cell->sample->store, boundary->poly, variable) == 1;
  require_boundary(cell, boundary, variable, 0);
  cell_add_delineation(cell, boundary->poly, variable);
  FOR_EACH (poly, &cell->layer) {
    if (!is_linear)
      keep_degree(cell, *poly, variable);
    cell_add_pair(cell, *poly, boundary->poly, variable);
  }
}

// In a sector, no root may cross the boundary on its side.
static void project_onto_sector(CylindricalCell *cell, const Boundary boundaries[2],
                                const IntVector *root_signs, int variable) {
  for (int i = 0; i < cell->layer.count; i++)
    cell_add_delineation(cell, cell->layer.items[i], variable);
  for (Side side = LOWER; side <= UPPER; side++) {
    if (!boundaries[side].poly)
      continue;
    require_boundary(cell, &boundaries[side], variable, -side_sign(side));
    for (int i = 0; i < cell->layer.count; i++)
      if (root_signs->items[i] & sign_bit(side_sign(side)))
        cell_add_pair(cell, cell->layer.items[i], boundaries[side].poly, variable);
  }
  if (boundaries[LOWER].poly && boundaries[UPPER].poly)
    cell_add_pair(cell, boundaries[LOWER].poly, boundaries[UPPER].poly, variable);
}

// Takes the pending polynomials in the variable into the layer, and moves the boundaries to their
// roots. Returns the signs of `root - value` among those.
static int extend_layer(CylindricalCell *cell, int variable, Boundary boundaries[2],
                        IntVector *root_signs) {
  int all_signs = 0;
  take_layer(cell, variable);
  while (root_signs->count < cell->layer.count) {
    VECTOR_PUSH(root_signs,
                offer_roots(cell, cell->layer.items[root_signs->count], variable, boundaries));
    all_signs |= VECTOR_LAST(root_signs);
  }
  return all_signs;
}

// Requires the signs of a boundary's polynomial and of all its derivatives, unless its degree is
// low. By Thom's lemma they hold on an interval of the variable. That contains no root of theirs,
// so it crosses neither this boundary nor one that the derivatives bring.
static void require_derivatives(CylindricalCell *cell, Poly poly, int variable) {
  Polynomials *store = cell->sample->store;
  if (poly_degree(store, poly, variable) <= 2)
    return;
  for (; poly_degree(store, poly, variable) > 0; poly = poly_derivative(store, poly, variable)) {
    require_sign(cell, poly);
    cell_add(cell, poly);
  }
}

static void project_layer(CylindricalCell *cell, int variable) {
  Boundary boundaries[2] = {0};
  IntVector root_signs = {0};
  cell->layer.count = 0;
  int all_signs = extend_layer(cell, variable, boundaries, &root_signs);
  if (is_plain(cell, variable)) {
    require_derivatives(cell, boundaries[LOWER].poly, variable);
    require_derivatives(cell, boundaries[UPPER].poly, variable);
    all_signs |= extend_layer(cell, variable, boundaries, &root_signs);
  }
  if (all_signs & ZERO)
    project_onto_section(cell, &boundaries[LOWER], variable);
  else
    project_onto_sector(cell, boundaries, &root_signs, variable);
  real_clear(&boundaries[LOWER].root);
  real_clear(&boundaries[UPPER].root);
  VECTOR_FREE(&root_signs);
}

void cell_describe_value(CylindricalCell *cell, int variable) {
  Polynomials *store = cell->sample->store;
  Real value = cell->sample->values.items[variable];
  if (!value.root) {
    require_signs(cell, poly_difference(store, variable, value.value), ZERO);
    return;
  }
  Rational coefficient = {0};
  for (int i = 0; i <= root_degree(value.root); i++) {
    rational_set_fmpz(&coefficient, value.root->polynomial->coeffs + i);
    VECTOR_PUSH(&store->product, (Power){variable, i});
    linear_add(&store->sum, coefficient, polynomials_take_monomial(store));
  }
  rational_clear(&coefficient);
  require_boundary(cell, &(Boundary){polynomials_take(store), value.root->index, value}, variable,
                   0);
}

void cell_describe(CylindricalCell *cell) {
  while (cell->pending.count && !cell->is_too_large && !cell->sample->has_failed)
    project_layer(cell, last_variable(cell));
}
