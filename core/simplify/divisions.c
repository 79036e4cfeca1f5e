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
  return division;
}

Term floor_define(Terms *terms, Term argument, IntVector *constraints) {
  Term floor = terms_variable(terms, SORT_INT);
  Term next = terms_add_multiple(terms, floor, rational_of(1), number(terms, 1));
  VECTOR_PUSH(constraints, terms_less_equal(terms, floor, argument));
  VECTOR_PUSH(constraints, less(terms, argument, next));
  return floor;
}

Term divisions_agree(Terms *terms, const Division *first, const Division *second,
                     bool only_at_zero) {
  if (!first->remainder != !second->remainder)
    return TERM_TRUE;
  Term agree = terms_equal(terms, first->quotient, second->quotient);
  if (first->remainder)
    agree = terms_and(terms, agree, terms_equal(terms, first->remainder, second->remainder));
  Term violation[4];
  violation[0] = only_at_zero ? is_zero(terms, first->divisor) : TERM_TRUE;
  violation[1] = only_at_zero ? is_zero(terms, second->divisor)
                              : terms_equal(terms, first->divisor, second->divisor);
  violation[2] = terms_equal(terms, first->dividend, second->dividend);
  violation[3] = term_not(agree);
  return term_not(terms_make(terms, KIND_AND, SORT_BOOL, violation, 4));
}

static bool record(Evaluator *evaluator, Model *model, TermKind kind, Term dividend, Term result) {
  Real dividend_value, result_value;
  if (!evaluate(evaluator, dividend, &dividend_value) ||
      !evaluate(evaluator, result, &result_value))
    return false;
  model_set_zero_division(model, kind, dividend_value, result_value);
  return true;
}

bool divisions_complete_model(const Divisions *divisions, Evaluator *evaluator, Model *model) {
  FOR_EACH (division, divisions) {
    Real divisor;
    if (!evaluate(evaluator, division->divisor, &divisor))
      return false;
    if (!real_is_zero(divisor))
      continue;
    TermKind kind = division->remainder ? KIND_DIV : KIND_DIVIDE;
    if (!record(evaluator, model, kind, division->dividend, division->quotient))
      return false;
    if (division->remainder &&
        !record(evaluator, model, KIND_MOD, division->dividend, division->remainder))
      return false;
  }
  return true;
}
