#include "theory/integer/directions.h"

#include "theory/simplex/feasibility.h"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>

// A call of FLINT's reduction cannot be interrupted, so its input is kept small.
enum {
  MOST_DIMENSIONS = 60,
  MOST_BOUNDS = 200,
  LONGEST_ENTRY = 64,
  WIDEST_BITS = 14,
  // A constraint with a bounded range weighs this many bits more, so that the steps in unbounded
  // directions come first even if they are long.
  BOUNDED_BITS = 40,
  // A real variable is taken as an integer with steps that are shorter by this factor.
  REAL_STEPS = 1 << 12
};

// A simplex of its own with these bounds, in which the i-th is on `variables.items[i]`.
static IntVector copy_bounds(Simplex *copy, const Simplex *simplex, int dimension,
                             int bound_count) {
  IntVector variables = {0};
  simplex_init(copy, simplex->context);
  for (int i = 0; i < dimension; i++)
    simplex_add_variable(copy, simplex_variable(simplex, i)->is_integer);
  for (int place = 0; place < bound_count; place++) {
    const Bound *bound = &simplex->bounds.items[place];
    VECTOR_PUSH(&variables, bound->variable < dimension
                                ? bound->variable
                                : simplex_name(copy, &simplex->definitions.items[bound->variable]));
    simplex_assert(copy, VECTOR_LAST(&variables), bound->side, &bound->limit, place + 1);
  }
  return variables;
}

// Whether a variable can lie this far from its bound. Other bounds may well limit it together.
static bool reaches(Simplex *copy, int variable, const Bound *bound, int64_t distance) {
  DeltaRational limit = {0};
  int bound_count = copy->bounds.count;
  rational_add(&limit.value, bound->limit.value, rational_of(-side_sign(bound->side) * distance));
  bool feasible = simplex_assert(copy, variable, bound->side, &limit, bound_count + 1) &&
                  simplex_check(copy) == SIMPLEX_FEASIBLE;
  simplex_retract(copy, bound_count);
  delta_clear(&limit);
  return feasible;
}

// The least number of bits, up to WIDEST_BITS + 1, that its distance from the bound never exceeds.
static int width_bits(Simplex *copy, int variable, const Bound *bound) {
  int low = 0, high = WIDEST_BITS + 1;
  for (int bits = WIDEST_BITS; low < high; bits = (low + high) / 2) {
    if (reaches(copy, variable, bound, INT64_C(1) << bits))
      low = bits + 1;
    else
      high = bits;
  }
  return low;
}

// By variable: the narrower its range, the more a step that changes it counts. 0 without a bound.
static IntVector weigh_constraints(const Simplex *simplex, Simplex *copy,
                                   const IntVector *variables) {
  IntVector weights = {0};
  for (int place = 0; place < variables->count; place++) {
    const Bound *bound = &simplex->bounds.items[place];
    int weight = 1 << (WIDEST_BITS + 1 - width_bits(copy, variables->items[place], bound));
    int_map_set(&weights, bound->variable, MAX(weight, int_map_get(&weights, bound->variable)));
  }
  return weights;
}

static bool has_reals(const Simplex *simplex, int dimension) {
  for (int i = 0; i < dimension; i++)
    if (!simplex_variable(simplex, i)->is_integer)
      return true;
  return false;
}

// A row for each variable: its unit step, and what that does to each constraint.
static bool fill_steps(fmpz_mat_t steps, const Simplex *simplex, const IntVector *weights,
                       int dimension) {
  Linear sum = {0};
  bool modest = true;
  for (int i = 0; i < dimension; i++)
    fmpz_one(fmpz_mat_entry(steps, i, i));
  for (int variable = 0, column = dimension; variable < weights->count; variable++) {
    if (!weights->items[variable])
      continue;
    simplex_expand(simplex, &sum, rational_of(weights->items[variable]), variable);
    FOR_EACH (summand, &sum) {
      modest &= rational_bits(summand->coefficient) <= LONGEST_ENTRY;
      fmpz *entry = fmpz_mat_entry(steps, summand->variable, column);
      rational_get_fmpz(entry, summand->coefficient);
      fmpz_mul_2exp(entry, entry, weights->items[variable] > 1 ? BOUNDED_BITS : 0);
    }
    linear_clear(&sum);
    column++;
  }
  linear_free(&sum);
  bool is_mixed = has_reals(simplex, dimension);
  for (int i = 0; is_mixed && i < dimension; i++)
    if (simplex_variable(simplex, i)->is_integer)
      _fmpz_vec_scalar_mul_si(fmpz_mat_entry(steps, i, 0), fmpz_mat_entry(steps, i, 0), steps->c,
                              REAL_STEPS);
  return modest;
}

// The coordinates along the reduced steps are the columns of the transform's inverse.
static IntVector name_coordinates(Simplex *simplex, const fmpz_mat_t transform, int dimension) {
  IntVector directions = {0};
  Linear sum = {0};
  Rational entry = {0};
  fmpz_mat_t inverse;
  fmpz denominator = 0;
  fmpz_mat_init(inverse, dimension, dimension);
  fmpz_mat_inv(inverse, &denominator, transform);
  for (int column = 0; column < dimension; column++) {
    for (int i = 0; i < dimension; i++) {
      rational_set_fmpz(&entry, fmpz_mat_entry(inverse, i, column));
      linear_add(&sum, entry, i);
    }
    linear_normalise(&sum);
    linear_make_primitive(&sum, &entry);
    int direction = simplex_name(simplex, &sum);
    if (simplex_variable(simplex, direction)->is_integer)
      VECTOR_PUSH(&directions, direction);
    linear_clear(&sum);
  }
  fmpz_mat_clear(inverse);
  fmpz_clear(&denominator);
  rational_clear(&entry);
  linear_free(&sum);
  return directions;
}

// Returns the number of structural variables, or 0 unless they come before all slacks.
static int dimension_of(const Simplex *simplex) {
  int dimension = 0;
  for (int variable = 0; variable < simplex->variables.count; variable++) {
    const Variable *state = simplex_variable(simplex, variable);
    if (!state->is_slack && variable != dimension++)
      return 0;
  }
  return dimension;
}

// The reduction takes up one row after another, so it can be given them one at a time. Whatever the
// rounding does to the quality, the transform is exact and unimodular.
static bool reduce(fmpz_mat_t steps, fmpz_mat_t transform, Budget *budget) {
  slong dimension = steps->r;
  fmpz_lll_t parameters;
  fmpz_lll_context_init_default(parameters);
  fmpz_mat_one(transform);
  for (slong rows = 2; rows <= dimension && !budget_expired(budget); rows++) {
    steps->r = transform->r = rows;
    fmpz_lll_d(steps, transform, parameters);
    budget_spend(budget, 10 * rows * steps->c);
  }
  steps->r = transform->r = dimension;
  return !budget_expired(budget);
}

IntVector thin_directions(Simplex *simplex, int bound_count) {
  IntVector directions = {0};
  int dimension = dimension_of(simplex);
  if (dimension < 2 || dimension > MOST_DIMENSIONS || bound_count > MOST_BOUNDS)
    return directions;
  Simplex copy;
  IntVector variables = copy_bounds(&copy, simplex, dimension, bound_count);
  IntVector weights = weigh_constraints(simplex, &copy, &variables);
  fmpz_mat_t steps, transform;
  fmpz_mat_init(steps, dimension, dimension + bound_count);
  fmpz_mat_init(transform, dimension, dimension);
  if (fill_steps(steps, simplex, &weights, dimension) &&
      reduce(steps, transform, &simplex->context->budget))
    directions = name_coordinates(simplex, transform, dimension);
  fmpz_mat_clear(steps);
  fmpz_mat_clear(transform);
  simplex_free(&copy);
  VECTOR_FREE(&variables);
  VECTOR_FREE(&weights);
  return directions;
}
