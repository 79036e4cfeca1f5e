#include "theory/nonlinear/lemmas.h"

#include "theory/arithmetic/ordered_bounds.h"
#include "theory/integer/integer.h"
#include "theory/nonlinear/multiples.h"

#include <math.h>

// The half-line on the inner side of a bound.
typedef struct {
  Side side;
  Rational limit; // borrowed
} HalfLine;

typedef struct {
  HalfLine items[4];
  int count;
} HalfLines;

static bool is_integer(const Refiner *refiner, int variable) {
  return simplex_variable(&refiner->lra->simplex, variable)->is_integer;
}

bool product_holds(const Refiner *refiner, const Product *product) {
  Rational expected = {0};
  rational_multiply(&expected, refiner->values[product->left], refiner->values[product->right]);
  bool holds = rational_equal(expected, refiner->values[product->result]);
  rational_clear(&expected);
  return holds;
}

// The literal that bounds (left - p)(right - q) by 0 on this side.
static Literal plane_literal(const Refiner *refiner, const Product *product, Rational p, Rational q,
                             Side side) {
  LraSolver *lra = refiner->lra;
  linear_add(&lra->sum, rational_of(1), product->result);
  linear_add_product(&lra->sum, rational_of(-1), q, product->left);
  linear_add_product(&lra->sum, rational_of(-1), p, product->right);
  Rational limit = {0};
  rational_multiply(&limit, p, q);
  rational_negate(&limit, limit);
  Literal literal = lra_compare(lra, side, limit);
  rational_clear(&limit);
  return literal;
}

static Side plane_side(HalfLine left, HalfLine right) {
  return left.side == right.side ? LOWER : UPPER;
}

static Literal membership(const Refiner *refiner, int variable, HalfLine line) {
  return lra_bound(refiner->lra, variable, line.side, line.limit);
}

static void add_plane(const Refiner *refiner, const Product *product, HalfLine left,
                      HalfLine right) {
  Literal clause[3];
  clause[0] = -membership(refiner, product->left, left);
  clause[1] = -membership(refiner, product->right, right);
  clause[2] = plane_literal(refiner, product, left.limit, right.limit, plane_side(left, right));
  add_product_lemma(refiner, clause, 2);
}

// The half-lines hold the values.
static bool breaks_plane(const Refiner *refiner, const Product *product, HalfLine left,
                         HalfLine right) {
  Rational value = {0}, subtracted = {0};
  rational_set(&value, refiner->values[product->result]);
  rational_add_product(&value, left.limit, right.limit);
  rational_add_product(&subtracted, right.limit, refiner->values[product->left]);
  rational_add_product(&subtracted, left.limit, refiner->values[product->right]);
  bool breaks = rational_compare(value, subtracted) == side_sign(plane_side(left, right));
  rational_clear(&value);
  rational_clear(&subtracted);
  return breaks;
}

static void offer(const Refiner *refiner, int variable, HalfLines *lines, Side side,
                  Rational limit) {
  if (rational_compare(refiner->values[variable], limit) != side_sign(side))
    lines->items[lines->count++] = (HalfLine){side, limit};
}

static HalfLines lines_at_zero(const Refiner *refiner, int variable) {
  HalfLines lines = {0};
  offer(refiner, variable, &lines, LOWER, rational_of(0));
  offer(refiner, variable, &lines, UPPER, rational_of(0));
  return lines;
}

static HalfLines lines_near_zero(const Refiner *refiner, int variable) {
  HalfLines lines = lines_at_zero(refiner, variable);
  offer(refiner, variable, &lines, LOWER, rational_of(1));
  offer(refiner, variable, &lines, UPPER, rational_of(-1));
  return lines;
}

static HalfLines lines_at_bounds(const Refiner *refiner, int variable) {
  HalfLines lines = {0};
  for (Side side = LOWER; side <= UPPER; side++) {
    const Bound *bound = simplex_bound(&refiner->lra->simplex, variable, side);
    if (bound)
      offer(refiner, variable, &lines, side, bound->limit.value);
  }
  return lines;
}

static bool add_broken_plane(const Refiner *refiner, const Product *product,
                             HalfLines (*lines_of)(const Refiner *, int)) {
  HalfLines lefts = lines_of(refiner, product->left), rights = lines_of(refiner, product->right);
  FOR_EACH (left, &lefts) {
    FOR_EACH (right, &rights) {
      if (!breaks_plane(refiner, product, *left, *right))
        continue;
      add_plane(refiner, product, *left, *right);
      return true;
    }
  }
  return false;
}

// Planes are closed, so over the reals they miss that a product of non-zero factors is not zero.
static bool add_non_zero(const Refiner *refiner, const Product *product) {
  int left = rational_sign(refiner->values[product->left]);
  int right = rational_sign(refiner->values[product->right]);
  if (is_integer(refiner, product->result) || left * right == 0 ||
      !rational_is_zero(refiner->values[product->result]))
    return false;
  Literal clause[3];
  clause[0] = lra_bound(refiner->lra, product->left, side_scaled(UPPER, left), rational_of(0));
  clause[1] = lra_bound(refiner->lra, product->right, side_scaled(UPPER, right), rational_of(0));
  clause[2] =
      -lra_bound(refiner->lra, product->result, side_scaled(UPPER, left * right), rational_of(0));
  add_product_lemma(refiner, clause, 2);
  return true;
}

static bool domain_within(const Refiner *refiner, int variable, Side side, Rational limit) {
  const Interval *domain = lra_domain(refiner->lra, variable);
  return domain && interval_within(domain, side, limit);
}

// All that follows from comparing `left` with its value k: result = k * right where they are equal,
// and an inequality on either side.
static void add_case(const Refiner *refiner, const Product *product) {
  LraSolver *lra = refiner->lra;
  Rational k = refiner->values[product->left], zero = rational_of(0);
  bool signed_right = false;
  for (Side sign = LOWER; sign <= UPPER; sign++) {
    if (domain_within(refiner, product->right, side_opposite(sign), zero) &&
        !domain_within(refiner, product->right, sign, zero)) {
      signed_right = true;
      continue;
    }
    for (Side side = LOWER; side <= UPPER; side++)
      add_plane(refiner, product, (HalfLine){side, k}, (HalfLine){sign, zero});
  }
  for (Side side = LOWER; side <= UPPER && !signed_right; side++) {
    Literal clause[3];
    clause[0] = -membership(refiner, product->left, (HalfLine){LOWER, k});
    clause[1] = -membership(refiner, product->left, (HalfLine){UPPER, k});
    clause[2] = plane_literal(refiner, product, k, zero, side);
    reason_by_value(lra, product->left, k, product->right);
    lra_add_lemma(lra, clause, 3);
  }
}

// A square lies above its tangents, and over the integers above the chords between neighbours.
static bool add_square_tangent(const Refiner *refiner, const Product *product) {
  Rational p = rational_copy(refiner->values[product->left]), q = rational_copy(p);
  if (is_integer(refiner, product->left)) {
    rational_floor(&p, p);
    rational_add(&q, p, rational_of(1));
  }
  bool broken = breaks_plane(refiner, product, (HalfLine){LOWER, p}, (HalfLine){LOWER, q});
  if (broken) {
    Literal tangent = plane_literal(refiner, product, p, q, LOWER);
    reason_by_square(refiner->lra, product->left, p);
    LRA_LEMMA(refiner->lra, tangent);
    refiner->lra->simplex.context->statistics->product_lemmas++;
  }
  rational_clear(&p);
  rational_clear(&q);
  return broken;
}

static bool is_fractional(const Refiner *refiner, int variable) {
  return is_integer(refiner, variable) && !rational_is_integer(refiner->values[variable]);
}

// Roughly how many cases a split on this factor leads to.
static double case_count(const Refiner *refiner, int variable) {
  const Simplex *simplex = &refiner->lra->simplex;
  double size = fabs(rational_to_double(refiner->values[variable]));
  if (!simplex_is_boxed(simplex, variable))
    return 1e9 + size + (is_fractional(refiner, variable) ? 1e9 : 0);
  return rational_to_double(simplex_bound(simplex, variable, UPPER)->limit.value) -
         rational_to_double(simplex_bound(simplex, variable, LOWER)->limit.value) +
         (is_integer(refiner, variable) ? 0 : 1e8);
}

static void split(const Refiner *refiner, Product product) {
  if (!is_small_factor(refiner->products, product.left) &&
      case_count(refiner, product.right) < case_count(refiner, product.left))
    SWAP(product.left, product.right);
  if (!is_fractional(refiner, product.left))
    add_case(refiner, &product);
  else if (simplex_is_boxed(&refiner->lra->simplex, product.left))
    integer_branch(refiner->lra, product.left);
}

void refine_product(const Refiner *refiner, const Product *product) {
  if (!is_small_factor(refiner->products, product->left)) {
    if (add_broken_plane(refiner, product, lines_near_zero) || add_non_zero(refiner, product))
      return;
    if (product->left == product->right && add_square_tangent(refiner, product))
      return;
    if (refine_by_multiples(refiner, product))
      return;
    if (add_broken_plane(refiner, product, lines_at_bounds))
      return;
  }
  split(refiner, *product);
}
