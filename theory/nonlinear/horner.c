#include "theory/nonlinear/horner.h"

#include "theory/arithmetic/ordered_bounds.h"
#include "theory/nonlinear/refiner.h"

enum { MOST_PARTNERS = 20, MOST_SUMMANDS = 100, TICKS_PER_SUMMAND = 20 };

// multiples = factor * cofactor. The values are those of the simplex, in which that need not hold.
typedef struct {
  Monomials *monomials;
  int factor; // a variable
  Polynomial cofactor, multiples;
  Rational factor_value, cofactor_value, multiples_value;
} HornerForm;

// A closed half-line that starts at -1, 0 or 1.
typedef struct {
  Side side;
  int limit;
} UnitRay;

static const UnitRay RAYS[] = {{LOWER, 0}, {UPPER, 0}, {LOWER, 1}, {UPPER, -1}};

static bool contains(UnitRay line, Rational value) {
  return rational_compare(value, rational_of(line.limit)) != side_sign(line.side);
}

static Side plane_side(UnitRay left, UnitRay right) {
  return left.side == right.side ? LOWER : UPPER;
}

// Whether the values give (factor - p)(cofactor - q) the wrong sign, once it is multiplied out.
static bool breaks_plane(const HornerForm *form, UnitRay left, UnitRay right) {
  Rational value = rational_of((int64_t)left.limit * right.limit);
  rational_add(&value, value, form->multiples_value);
  rational_add_product(&value, rational_of(-right.limit), form->factor_value);
  rational_add_product(&value, rational_of(-left.limit), form->cofactor_value);
  bool breaks = rational_sign(value) == side_sign(plane_side(left, right));
  rational_clear(&value);
  return breaks;
}

static void add_plane(const HornerForm *form, UnitRay left, UnitRay right) {
  const Monomials *monomials = form->monomials;
  LraSolver *lra = monomials->products->lra;
  Polynomial plane = {0};
  linear_add_multiple(&plane, rational_of(1), &form->multiples);
  linear_add_multiple(&plane, rational_of(-left.limit), &form->cofactor);
  linear_add(&plane, rational_of(-right.limit), monomials->of_variable.items[form->factor]);
  Literal clause[3];
  clause[0] = -lra_bound(lra, form->factor, left.side, rational_of(left.limit));
  clause[1] = -monomials_compare(monomials, &form->cofactor, right.side, rational_of(right.limit));
  clause[2] = monomials_compare(monomials, &plane, plane_side(left, right),
                                rational_of((int64_t)-left.limit * right.limit));
  lra_add_product(lra, clause, 2);
  linear_free(&plane);
}

// Planes are closed, so near 0 they miss that a product of non-zero factors is not zero.
static bool add_non_zero(const HornerForm *form) {
  int left = rational_sign(form->factor_value), right = rational_sign(form->cofactor_value);
  if (!left || !right || !rational_is_zero(form->multiples_value))
    return false;
  const Monomials *monomials = form->monomials;
  Rational zero = rational_of(0);
  Literal clause[3];
  clause[0] = lra_bound(monomials->products->lra, form->factor, side_scaled(UPPER, left), zero);
  clause[1] = monomials_compare(monomials, &form->cofactor, side_scaled(UPPER, right), zero);
  clause[2] =
      -monomials_compare(monomials, &form->multiples, side_scaled(UPPER, left * right), zero);
  lra_add_product(monomials->products->lra, clause, 2);
  return true;
}

static bool add_broken_plane(const HornerForm *form) {
  for (const UnitRay *left = RAYS; left < RAYS + COUNT_OF(RAYS); left++) {
    for (const UnitRay *right = RAYS; right < RAYS + COUNT_OF(RAYS); right++) {
      if (contains(*left, form->factor_value) && contains(*right, form->cofactor_value) &&
          breaks_plane(form, *left, *right)) {
        add_plane(form, *left, *right);
        return true;
      }
    }
  }
  return add_non_zero(form);
}

static bool refine_by_divisor(Monomials *monomials, const Rational *values,
                              const Polynomial *polynomial, Term divisor) {
  Context *context = monomials->products->lra->sat->context;
  HornerForm form = {.monomials = monomials, .factor = monomials_variable(monomials, divisor)};
  FOR_EACH (summand, polynomial) {
    Term quotient;
    if (!monomial_divide(&monomials->terms, summand->variable, divisor, &quotient))
      continue;
    linear_add(&form.multiples, summand->coefficient, summand->variable);
    linear_add(&form.cofactor, summand->coefficient, quotient);
  }
  budget_spend(&context->budget, TICKS_PER_SUMMAND * (int64_t)polynomial->count);
  bool is_added = false;
  bool is_covered = form.multiples.count > 1 && monomials_cover(monomials, &form.multiples) &&
                    monomials_cover(monomials, &form.cofactor);
  if (is_covered && form.factor == NO_VARIABLE) {
    monomials->wanted = divisor;
  } else if (is_covered) {
    form.factor_value = values[form.factor];
    form.cofactor_value = monomials_value(monomials, &form.cofactor, values);
    form.multiples_value = monomials_value(monomials, &form.multiples, values);
    is_added = add_broken_plane(&form);
  }
  context->statistics->horner_lemmas += is_added;
  rational_clear(&form.cofactor_value);
  rational_clear(&form.multiples_value);
  linear_free(&form.cofactor);
  linear_free(&form.multiples);
  return is_added;
}

bool refine_horner_forms(Monomials *monomials, const Rational *values,
                         const Polynomial *polynomial) {
  if (polynomial->count > MOST_SUMMANDS)
    return false;
  Terms *terms = &monomials->terms;
  IntVector divisors = {0};
  FOR_EACH (summand, polynomial) {
    int degree = monomial_degree(terms, summand->variable);
    for (int i = 0; i < degree && degree > 1; i++) {
      Term factor = monomial_factor(terms, summand->variable, i);
      VECTOR_PUSH(&divisors, factor);
      for (int j = 0; j < i && degree == 3; j++)
        VECTOR_PUSH(&divisors,
                    monomial_multiply(terms, factor, monomial_factor(terms, summand->variable, j)));
    }
  }
  divisors.count = sort_unique_ints(divisors.items, divisors.count);
  bool is_added = false;
  for (int i = 0; i < divisors.count && !is_added; i++)
    is_added = refine_by_divisor(monomials, values, polynomial, divisors.items[i]);
  VECTOR_FREE(&divisors);
  return is_added;
}

bool refine_horner_pairs(Monomials *monomials, const Rational *values, const Product *product) {
  const Products *products = monomials->products;
  const Term *of_variable = monomials->of_variable.items;
  const int factors[] = {product->left, product->right};
  for (int i = 0; i < 2; i++) {
    const IntVector *uses = &products->uses.items[factors[i]];
    for (int use = 0; use < MIN(uses->count, MOST_PARTNERS); use++) {
      int partner = products->list.items[uses->items[use]].result;
      for (int sign = -1; sign <= 1 && partner != product->result; sign += 2) {
        Summand pair[] = {{rational_of(1), of_variable[product->result]},
                          {rational_of(sign), of_variable[partner]}};
        if (refine_by_divisor(monomials, values, &(Polynomial){pair, 2, 2},
                              of_variable[factors[i]]))
          return true;
      }
    }
  }
  return false;
}
