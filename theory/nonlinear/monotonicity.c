#include "theory/nonlinear/monotonicity.h"

#include "theory/arithmetic/ordered_bounds.h"
#include "theory/nonlinear/reasons.h"

// The pairs of a longer polynomial are too many to try, and each says too little about it.
enum { MOST_SUMMANDS = 8, TICKS_PER_PAIR = 50 };

// The absolute value of a variable, given its sign. Without a variable it is the number 1.
typedef struct {
  Term monomial;
  int sign;
  Rational value; // owned
} Size;

typedef struct {
  Size whole;                            // the value is that of the simplex, and may be negative
  Size factors[HIGHEST_GROEBNER_DEGREE]; // descending
} Sizes;

static Size size_of(const Monomials *monomials, const Rational *values, Term monomial, int sign) {
  Size size = {.monomial = monomial, .sign = sign};
  rational_multiply(&size.value, rational_of(sign),
                    monomial ? values[monomials_variable(monomials, monomial)] : rational_of(1));
  return size;
}

static int compare_descending(const void *left, const void *right) {
  const Size *a = left, *b = right;
  int order = rational_compare(b->value, a->value);
  return order ? order : a->monomial - b->monomial;
}

// The sign of the whole is that which the factors give it.
static Sizes measure(const Monomials *monomials, const Rational *values, Term monomial,
                     int degree) {
  Sizes sizes = {0};
  int product_sign = 1;
  for (int i = 0; i < degree; i++) {
    Term factor = i < monomial_degree(&monomials->terms, monomial)
                      ? monomial_factor(&monomials->terms, monomial, i)
                      : TERM_NONE;
    int sign = factor ? rational_sign(values[monomials_variable(monomials, factor)]) : 1;
    sizes.factors[i] = size_of(monomials, values, factor, sign);
    product_sign *= sign;
  }
  qsort(sizes.factors, (size_t)degree, sizeof(Size), compare_descending);
  sizes.whole = size_of(monomials, values, monomial, product_sign);
  return sizes;
}

static void sizes_free(Sizes *sizes) {
  rational_clear(&sizes->whole.value);
  for (int i = 0; i < HIGHEST_GROEBNER_DEGREE; i++)
    rational_clear(&sizes->factors[i].value);
}

// The literal for `small <= large`, or for `small < large`.
static Literal order_literal(const Monomials *monomials, Size small, Size large, bool is_strict) {
  Summand difference[] = {{rational_of(small.sign), small.monomial},
                          {rational_of(-large.sign), large.monomial}};
  Literal literal = monomials_compare(monomials, &(Polynomial){difference, 2, 2},
                                      is_strict ? LOWER : UPPER, rational_of(0));
  return is_strict ? -literal : literal;
}

// All factors are taken as non-zero, so one strict step makes the conclusion strict. `strict` is
// the place of that step, or -1.
static void add_lemma(const Monomials *monomials, const Sizes *small, const Sizes *large,
                      int degree, int strict) {
  LraSolver *lra = monomials->products->lra;
  IntVector clause = {0};
  SignedFactor lows[HIGHEST_GROEBNER_DEGREE] = {0}, highs[HIGHEST_GROEBNER_DEGREE] = {0};
  for (int i = 0; i < degree; i++) {
    lows[i] = (SignedFactor){small->factors[i].monomial, small->factors[i].sign};
    highs[i] = (SignedFactor){large->factors[i].monomial, large->factors[i].sign};
    VECTOR_PUSH(&clause, -order_literal(monomials, (Size){0}, small->factors[i], true));
    VECTOR_PUSH(&clause,
                -order_literal(monomials, small->factors[i], large->factors[i], i == strict));
  }
  VECTOR_PUSH(&clause, order_literal(monomials, small->whole, large->whole, strict >= 0));
  reason_by_monotonicity(monomials, lows, highs, degree);
  lra_add_lemma(lra, clause.items, sort_unique_ints(clause.items, clause.count));
  lra->sat->context->statistics->monotonicity_lemmas++;
  VECTOR_FREE(&clause);
}

static bool refine_pair(const Monomials *monomials, const Rational *values, Term left, Term right) {
  int degree =
      MAX(monomial_degree(&monomials->terms, left), monomial_degree(&monomials->terms, right));
  if (degree < 2 || left == right)
    return false;
  budget_spend(&monomials->products->lra->sat->context->budget, TICKS_PER_PAIR);
  Sizes small = measure(monomials, values, left, degree);
  Sizes large = measure(monomials, values, right, degree);
  bool is_ordered = small.whole.sign != 0;
  int strict = -1;
  for (int i = 0; i < degree; i++) {
    int order = rational_compare(small.factors[i].value, large.factors[i].value);
    is_ordered &= order <= 0;
    strict = order < 0 ? i : strict;
  }
  bool is_broken =
      is_ordered && rational_compare(small.whole.value, large.whole.value) >= (strict < 0);
  if (is_broken)
    add_lemma(monomials, &small, &large, degree, strict);
  sizes_free(&small);
  sizes_free(&large);
  return is_broken;
}

bool refine_monotonicity(const Monomials *monomials, const Rational *values,
                         const Polynomial *polynomial) {
  if (polynomial->count > MOST_SUMMANDS)
    return false;
  FOR_EACH (left, polynomial)
    FOR_EACH (right, polynomial)
      if (refine_pair(monomials, values, left->variable, right->variable))
        return true;
  return false;
}
