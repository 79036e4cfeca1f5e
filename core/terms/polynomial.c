#include "core/terms/polynomial.h"

// Past these, a product is not multiplied out.
enum { MOST_EXPANDED_SUMMANDS = 256, HIGHEST_EXPANDED_DEGREE = 32 };

void polynomial_add_term(const Terms *terms, Polynomial *polynomial, Rational factor, Term term) {
  if (term_kind(terms, term) == KIND_NUMBER) {
    linear_add_product(polynomial, factor, term_value(terms, term), TERM_NONE);
  } else if (term_kind(terms, term) != KIND_SUM) {
    linear_add(polynomial, factor, term);
  } else {
    for (int i = 0; i < term_arity(terms, term); i += 2) {
      Term monomial = term_child(terms, term, i + 1);
      linear_add_product(polynomial, factor, term_value(terms, term_child(terms, term, i)),
                         term_kind(terms, monomial) == KIND_NUMBER ? TERM_NONE : monomial);
    }
  }
}

Term polynomial_wrap(Terms *terms, Term sum) {
  return terms_make(terms, KIND_PRODUCT, term_sort(terms, sum), &sum, 1);
}

static int degree_of(const Terms *terms, Term monomial) {
  if (monomial == TERM_NONE)
    return 0;
  return term_kind(terms, monomial) == KIND_PRODUCT ? term_arity(terms, monomial) : 1;
}

static Term multiply_monomials(Terms *terms, Term left, Term right) {
  if (left == TERM_NONE || right == TERM_NONE)
    return left == TERM_NONE ? right : left;
  bool expand = degree_of(terms, left) + degree_of(terms, right) <= HIGHEST_EXPANDED_DEGREE;
  Term factors[HIGHEST_EXPANDED_DEGREE], operands[] = {left, right};
  int count = 0;
  for (int i = 0; i < 2; i++) {
    if (expand && term_kind(terms, operands[i]) == KIND_PRODUCT)
      for (int j = 0; j < term_arity(terms, operands[i]); j++)
        factors[count++] = term_child(terms, operands[i], j);
    else
      factors[count++] = operands[i];
  }
  sort_ints(factors, count);
  Sort sort = term_sort(terms, left) == SORT_REAL ? SORT_REAL : term_sort(terms, right);
  return terms_make(terms, KIND_PRODUCT, sort, factors, count);
}

static void wrap_in_place(Terms *terms, Polynomial *polynomial) {
  Term wrapped = polynomial_wrap(terms, polynomial_term(terms, polynomial));
  linear_clear(polynomial);
  linear_add(polynomial, rational_of(1), wrapped);
}

void polynomial_multiply(Terms *terms, Polynomial *polynomial, Term term) {
  Polynomial other = {0}, product = {0};
  polynomial_add_term(terms, &other, rational_of(1), term);
  if (polynomial->count > 1 && other.count > 1 &&
      (int64_t)polynomial->count * other.count > MOST_EXPANDED_SUMMANDS) {
    wrap_in_place(terms, polynomial);
    wrap_in_place(terms, &other);
  }
  FOR_EACH (left, polynomial)
    FOR_EACH (right, &other)
      linear_add_product(&product, left->coefficient, right->coefficient,
                         multiply_monomials(terms, left->variable, right->variable));
  linear_normalise(&product);
  SWAP(*polynomial, product);
  linear_free(&product);
  linear_free(&other);
}

Term polynomial_term(Terms *terms, const Polynomial *polynomial) {
  if (polynomial->count == 0)
    return terms_constant(terms, rational_of(0));
  Summand first = polynomial->items[0];
  if (polynomial->count == 1 && first.variable == TERM_NONE)
    return terms_constant(terms, first.coefficient);
  if (polynomial->count == 1 && rational_is(first.coefficient, 1))
    return first.variable;
  Term *children = ALLOCATE(Term, 2 * polynomial->count), *child = children;
  Sort sort = SORT_INT;
  FOR_EACH (summand, polynomial) {
    child[0] = terms_constant(terms, summand->coefficient);
    child[1] = summand->variable ? summand->variable : terms_constant(terms, rational_of(1));
    if (term_sort(terms, child[0]) == SORT_REAL || term_sort(terms, child[1]) == SORT_REAL)
      sort = SORT_REAL;
    child += 2;
  }
  Term sum = terms_make(terms, KIND_SUM, sort, children, 2 * polynomial->count);
  free(children);
  return sum;
}

// Removes the constant and returns it, owned.
static Rational take_constant(Polynomial *polynomial) {
  if (polynomial->count == 0 || polynomial->items[0].variable != TERM_NONE)
    return rational_of(0);
  Rational constant = polynomial->items[0].coefficient;
  polynomial->count--;
  memmove(polynomial->items, polynomial->items + 1, (size_t)polynomial->count * sizeof(Summand));
  return constant;
}

static Term make_equality(Terms *terms, Term form, Rational bound) {
  if (term_sort(terms, form) == SORT_INT && !rational_is_integer(bound))
    return TERM_FALSE;
  return terms_equal(terms, form, terms_constant(terms, bound));
}

static Term make_inequality(Terms *terms, Term form, Rational *bound, bool is_lower) {
  if (term_sort(terms, form) == SORT_REAL) {
    Term number = terms_constant(terms, *bound);
    return is_lower ? terms_less_equal(terms, number, form) : terms_less_equal(terms, form, number);
  }
  if (is_lower) {
    rational_ceiling(bound, *bound);
    rational_subtract(bound, *bound, rational_of(1));
  } else {
    rational_floor(bound, *bound);
  }
  return term_not_if(terms_less_equal(terms, form, terms_constant(terms, *bound)), is_lower);
}

Term polynomial_atom(Terms *terms, Polynomial *polynomial, TermKind relation) {
  assert(relation == KIND_EQUAL || relation == KIND_LESS_EQUAL);
  linear_normalise(polynomial);
  Rational bound = take_constant(polynomial), divisor = {0};
  rational_negate(&bound, bound);
  Term atom;
  if (polynomial->count == 0) {
    bool holds = relation == KIND_EQUAL ? rational_is_zero(bound) : rational_sign(bound) >= 0;
    atom = holds ? TERM_TRUE : TERM_FALSE;
  } else {
    linear_make_primitive(polynomial, &divisor);
    rational_divide(&bound, bound, divisor);
    Term form = polynomial_term(terms, polynomial);
    atom = relation == KIND_EQUAL
               ? make_equality(terms, form, bound)
               : make_inequality(terms, form, &bound, rational_sign(divisor) < 0);
  }
  linear_clear(polynomial);
  rational_clear(&bound);
  rational_clear(&divisor);
  return atom;
}
