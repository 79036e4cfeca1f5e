#include "theory/nonlinear/multiples.h"

#include "theory/arithmetic/ordered_bounds.h"

enum { MOST_TRIED = 20 };

static int cofactor(const Product *product, int factor) {
  return product->left == factor ? product->right : product->left;
}

// The variable that equals `factor * other`, or NO_VARIABLE.
static int find_product(const Refiner *refiner, int factor, int other) {
  const Products *products = refiner->products;
  if (other >= products->uses.count)
    return NO_VARIABLE;
  budget_spend(&refiner->lra->simplex.context->budget, 5 + products->uses.items[other].count / 4);
  FOR_EACH (place, &products->uses.items[other])
    if (cofactor(&products->list.items[*place], other) == factor)
      return products->list.items[*place].result;
  return NO_VARIABLE;
}

// Puts `factor * (form - limit)` into the atoms' sum, and gives its sign under the values. Fails,
// leaving the sum empty, if a product is missing.
static bool multiply_out(const Refiner *refiner, int factor, const Linear *form, Rational limit,
                         int *sign) {
  Linear *sum = &refiner->lra->sum;
  FOR_EACH (summand, form) {
    int product = find_product(refiner, factor, summand->variable);
    if (product == NO_VARIABLE) {
      linear_clear(sum);
      return false;
    }
    linear_add(sum, summand->coefficient, product);
  }
  linear_add_product(sum, rational_of(-1), limit, factor);
  Rational value = {0};
  linear_evaluate(sum, refiner->values, &value);
  *sign = rational_sign(value);
  rational_clear(&value);
  return true;
}

// If `form` is bounded by `limit` on this side, as it is under the values, so is its multiple.
static bool add_multiple(const Refiner *refiner, int factor, const Linear *form, Side side,
                         Rational limit) {
  LraSolver *lra = refiner->lra;
  int factor_sign = rational_sign(refiner->values[factor]), sign;
  Side multiple_side = side_scaled(side, factor_sign);
  if (!factor_sign || !multiply_out(refiner, factor, form, limit, &sign))
    return false;
  if (sign != side_sign(multiple_side)) {
    linear_clear(&lra->sum);
    return false;
  }
  // Making an atom may move the definition that `form` points to.
  Linear premise = {0};
  linear_add_multiple(&premise, rational_of(1), form);
  Literal clause[3];
  clause[0] = lra_compare(lra, multiple_side, rational_of(0));
  linear_add_multiple(&lra->sum, rational_of(1), &premise);
  clause[1] = -lra_compare(lra, side, limit);
  clause[2] = -lra_bound(lra, factor, side_scaled(LOWER, factor_sign), rational_of(0));
  add_product_lemma(refiner, clause, 0);
  linear_free(&premise);
  return true;
}

static bool multiply_constraints(const Refiner *refiner, int factor, int other) {
  const Simplex *simplex = &refiner->lra->simplex;
  for (int i = 0; i < MIN(simplex->users.items[other].count, MOST_TRIED); i++) {
    int slack = simplex->users.items[other].items[i];
    for (Side side = LOWER; side <= UPPER; side++) {
      const Bound *bound = simplex_bound(simplex, slack, side);
      if (bound && add_multiple(refiner, factor, &simplex->definitions.items[slack], side,
                                bound->limit.value))
        return true;
    }
  }
  return false;
}

static bool order_products(const Refiner *refiner, int factor, int other) {
  const IntVector *uses = &refiner->products->uses.items[factor];
  for (int i = 0; i < MIN(uses->count, MOST_TRIED); i++) {
    int rival = cofactor(&refiner->products->list.items[uses->items[i]], factor);
    int order = rational_compare(refiner->values[other], refiner->values[rival]);
    Linear difference = {(Summand[]){{rational_of(1), other}, {rational_of(-1), rival}}, 2, 2};
    for (Side side = LOWER; side <= UPPER && rival != other; side++)
      if (order != side_sign(side) &&
          add_multiple(refiner, factor, &difference, side, rational_of(0)))
        return true;
  }
  return false;
}

bool refine_by_multiples(const Refiner *refiner, const Product *product) {
  const int factors[] = {product->left, product->right};
  for (int i = 0; i < 2; i++)
    if (multiply_constraints(refiner, factors[i], factors[1 - i]) ||
        order_products(refiner, factors[i], factors[1 - i]))
      return true;
  return false;
}
