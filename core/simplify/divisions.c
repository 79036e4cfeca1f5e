#include "core/simplify/divisions.h"

static Term number(Terms *terms, int64_t value) {
  return terms_constant(terms, rational_of(value));
}

static Term is_zero(Terms *terms, Term term) {
  return terms_equal(terms, term, number(terms, 0));
}

static Term less(Terms *terms, Term left, Term right) {
  return term_not(terms_less_equal(terms, right, left));
}

static void bound_remainder(Terms *terms, const Division *division, IntVector *constraints) {
  Term zero = number(terms, 0), divisor = division->divisor, remainder = division->remainder;
  Term negated = terms_add_multiple(terms, zero, rational_of(-1), divisor);
  VECTOR_PUSH(constraints,
              terms_or(terms, is_zero(terms, divisor), terms_less_equal(terms, zero, remainder)));
  VECTOR_PUSH(constraints, terms_or(terms, terms_less_equal(terms, divisor, zero),
                                    less(terms, remainder, divisor)));
  VECTOR_PUSH(constraints, terms_or(terms, terms_less_equal(terms, zero, divisor),
                                    less(terms, remainder, negated)));
}

static Term value_at_zero(Terms *terms, const Division *division, TermKind kind, Term result) {
  Term open = terms_binary(terms, KIND_APPLY, term_sort(terms, result),
                           term_of_built_in(function_at_zero(kind)), division->dividend);
  return terms_or(terms, term_not(is_zero(terms, division->divisor)),
                  terms_equal(terms, result, open));
}

Division division_define(Terms *terms, bool is_integer, Term dividend, Term divisor,
                         IntVector *constraints) {
  Sort sort = is_integer ? SORT_INT : SORT_REAL;
  Division division = {dividend, divisor, terms_variable(terms, sort), TERM_NONE};
  Term rebuilt = terms_binary(terms, KIND_PRODUCT, sort, divisor, division.quotient);
  if (is_integer) {
    division.remainder = terms_variable(terms, SORT_INT);
    rebuilt = terms_add_multiple(terms, rebuilt, rational_of(1), division.remainder);
    bound_remainder(terms, &division, constraints);
  }
  VECTOR_PUSH(constraints,
              terms_or(terms, is_zero(terms, divisor), terms_equal(terms, dividend, rebuilt)));
  if (term_kind(terms, divisor) == KIND_NUMBER && !rational_is_zero(term_value(terms, divisor)))
    return division;
  VECTOR_PUSH(constraints, value_at_zero(terms, &division, is_integer ? KIND_DIV : KIND_DIVIDE,
                                         division.quotient));
  if (is_integer)
    VECTOR_PUSH(constraints, value_at_zero(terms, &division, KIND_MOD, division.remainder));
  return division;
}

Term floor_define(Terms *terms, Term argument, IntVector *constraints) {
  Term floor = terms_variable(terms, SORT_INT);
  Term next = terms_add_multiple(terms, floor, rational_of(1), number(terms, 1));
  VECTOR_PUSH(constraints, terms_less_equal(terms, floor, argument));
  VECTOR_PUSH(constraints, less(terms, argument, next));
  return floor;
}

Term divisions_agree(Terms *terms, const Division *first, const Division *second) {
  if (!first->remainder != !second->remainder)
    return TERM_TRUE;
  Term agree = terms_equal(terms, first->quotient, second->quotient);
  if (first->remainder)
    agree = terms_and(terms, agree, terms_equal(terms, first->remainder, second->remainder));
  Term violation[] = {terms_equal(terms, first->divisor, second->divisor),
                      terms_equal(terms, first->dividend, second->dividend), term_not(agree)};
  return term_not(terms_make(terms, KIND_AND, SORT_BOOL, violation, COUNT_OF(violation)));
}
