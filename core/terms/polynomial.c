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

void polynomial_add_atom(const Terms *terms, Polynomial *polynomial, Term atom) {
  linear_add_product(polynomial, rational_of(-1), atom_bound(terms, atom), TERM_NONE);
  polynomial_add_term(terms, polynomial, rational_of(1), atom_form(terms, atom));
}

Term polynomial_wrap(Terms *terms, Term sum) {
  return terms_make(terms, KIND_PRODUCT, term_sort(terms, sum), &sum, 1);
}

int monomial_degree(const Terms *terms, Term monomial) {
  if (monomial == TERM_NONE)
    return 0;
  return term_kind(terms, monomial) == KIND_PRODUCT ? term_arity(terms, monomial) : 1;
}

Term monomial_multiply(Terms *terms, Term left, Term right) {
  if (left == TERM_NONE || right == TERM_NONE)
    return left == TERM_NONE ? right : left;
  bool expand =
      monomial_degree(terms, left) + monomial_degree(terms, right) <= HIGHEST_EXPANDED_DEGREE;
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

bool monomial_divide(Terms *terms, Term monomial, Term divisor, Term *quotient) {
  Term rest[HIGHEST_EXPANDED_DEGREE];
  int count = 0, matched = 0, needed = monomial_degree(terms, divisor);
  for (int i = 0; i < monomial_degree(terms, monomial); i++) {
    Term factor = monomial_factor(terms, monomial, i);
    if (matched < needed && factor == monomial_factor(terms, divisor, matched))
      matched++;
    else
      rest[count++] = factor;
  }
  *quotient = TERM_NONE;
  for (int i = 0; matched == needed && i < count; i++)
    *quotient = monomial_multiply(terms, *quotient, rest[i]);
  return matched == needed;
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
                         monomial_multiply(terms, left->variable, right->variable));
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

Term polynomial_atom_within(Terms *terms, Polynomial *polynomial, TermKind relation,
                            Budget *budget) {
  assert(relation == KIND_EQUAL || relation == KIND_LESS_EQUAL);
  linear_normalise(polynomial);
  Rational bound = take_constant(polynomial), divisor = {0};
  rational_negate(&bound, bound);
  Term atom = TERM_NONE;
  if (polynomial->count == 0) {
    bool holds = relation == KIND_EQUAL ? rational_is_zero(bound) : rational_sign(bound) >= 0;
    atom = holds ? TERM_TRUE : TERM_FALSE;
  } else if (linear_make_primitive_within(polynomial, &divisor, budget)) {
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

Term polynomial_bound(Terms *terms, Term term, Side side, Rational limit) {
  Polynomial excess = {0};
  polynomial_add_term(terms, &excess, rational_of(side_sign(side)), term);
  linear_add_product(&excess, rational_of(-side_sign(side)), limit, TERM_NONE);
  Term atom = polynomial_atom(terms, &excess, KIND_LESS_EQUAL);
  linear_free(&excess);
  return atom;
}

Term polynomial_equation(Terms *terms, Term left, Term right) {
  Polynomial difference = {0};
  polynomial_add_term(terms, &difference, rational_of(1), left);
  polynomial_add_term(terms, &difference, rational_of(-1), right);
  Term atom = polynomial_atom(terms, &difference, KIND_EQUAL);
  linear_free(&difference);
  return atom;
}

bool atom_closed_bound(const Terms *terms, Term atom, Side side, Rational *limit) {
  bool negated = term_is_negated(atom);
  if ((negated && term_sort(terms, atom_form(terms, atom)) == SORT_REAL) ||
      (side == LOWER) != (negated || atom_is_lower_bound(terms, atom)))
    return false;
  rational_add(limit, atom_bound(terms, atom), rational_of(negated));
  return true;
}

Term equation_solved_for(Terms *terms, Term equation, Term monomial) {
  Polynomial value = {0};
  Rational divisor = {0};
  polynomial_add_atom(terms, &value, equation);
  FOR_EACH (summand, &value)
    if (summand->variable == monomial)
      SWAP(divisor, summand->coefficient);
  Term result = TERM_NONE;
  if (!rational_is_zero(divisor)) {
    rational_negate(&divisor, divisor);
    FOR_EACH (summand, &value)
      rational_divide(&summand->coefficient, summand->coefficient, divisor);
    linear_normalise(&value);
    result = polynomial_term(terms, &value);
  }
  linear_free(&value);
  rational_clear(&divisor);
  return result && term_sort(terms, result) > term_sort(terms, monomial) ? TERM_NONE : result;
}
