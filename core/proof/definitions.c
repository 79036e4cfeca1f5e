#include "core/proof/definitions.h"

Term terms_make_arithmetic(Terms *terms, TermKind kind, const Term *children, int count) {
  Sort sort = SORT_INT;
  for (int i = 0; i < count; i++)
    sort = term_sort(terms, children[i]) == SORT_REAL ? SORT_REAL : sort;
  return terms_make(terms, kind, sort, children, count);
}

Term terms_array_difference(Terms *terms, Term left, Term right) {
  return terms_binary(terms, KIND_DIFFERENCE, sort_of_numbers(term_array_sort(terms, left).index),
                      left, right);
}

static ArraySort sort_of_operand(const Terms *terms, Term term) {
  return term_array_sort(terms, term_child(terms, term, 0));
}

int first_definition(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_SELECT && sort_of_operand(terms, term).element != SORT_BOOL;
}

static int read_definition_end(const Terms *terms, Term read) {
  TermKind array = term_kind(terms, term_child(terms, read, 0));
  return array == KIND_STORE ? 3 : 1 + (array == KIND_CONSTANT_ARRAY);
}

int definition_end(const Terms *terms, Term term) {
  switch (term_kind(terms, term)) {
  case KIND_AND:
    return 1 + term_arity(terms, term);
  case KIND_XOR:
    return 4;
  case KIND_ITE:
    return term_sort(terms, term) == SORT_BOOL ? 4 : 2;
  case KIND_SELECT:
    return read_definition_end(terms, term);
  case KIND_DIFFERENCE:
    return 1 + (sort_of_operand(terms, term).index == SORT_BOOL);
  case KIND_MOD:
    return 3;
  case KIND_FLOOR:
    return 2;
  case KIND_EQUAL:
  case KIND_DIVIDE:
  case KIND_DIV:
    return 1;
  default:
    return 0;
  }
}

static Term number(Terms *terms, int value) {
  return terms_constant(terms, rational_of(value));
}

static Term plus(Terms *terms, Term left, Term right) {
  Term one = number(terms, 1);
  return terms_make_arithmetic(terms, KIND_SUM, (Term[]){one, left, one, right}, 4);
}

Term terms_difference(Terms *terms, Term left, Term right) {
  Term summands[] = {number(terms, 1), left, number(terms, -1), right};
  return terms_make_arithmetic(terms, KIND_SUM, summands, 4);
}

static void define_and(const Terms *terms, Term term, int which, IntVector *clause) {
  VECTOR_PUSH(clause, term_not_if(term, which));
  if (which)
    VECTOR_PUSH(clause, term_child(terms, term, which - 1));
  for (int i = 0; !which && i < term_arity(terms, term); i++)
    VECTOR_PUSH(clause, term_not(term_child(terms, term, i)));
}

static void define_xor(const Terms *terms, Term term, int which, IntVector *clause) {
  VECTOR_PUSH(clause, term_not_if(term, which < 2));
  VECTOR_PUSH(clause, term_not_if(term_child(terms, term, 0), which == 1 || which == 2));
  VECTOR_PUSH(clause, term_not_if(term_child(terms, term, 1), which % 2));
}

static void define_ite(Terms *terms, Term term, int which, IntVector *clause) {
  Term branch = term_child(terms, term, 1 + which % 2);
  VECTOR_PUSH(clause, term_not_if(term_child(terms, term, 0), which % 2 == 0));
  if (term_sort(terms, term) != SORT_BOOL) {
    VECTOR_PUSH(clause, terms_equal(terms, term, branch));
    return;
  }
  VECTOR_PUSH(clause, term_not_if(term, which < 2));
  VECTOR_PUSH(clause, term_not_if(branch, which >= 2));
}

static void define_equation(Terms *terms, Term term, IntVector *clause) {
  VECTOR_PUSH(clause, term);
  for (int i = 0; i < 2; i++)
    VECTOR_PUSH(clause, term_not(terms_less_equal(terms, term_child(terms, term, i),
                                                  term_child(terms, term, 1 - i))));
}

static void define_floor(Terms *terms, Term term, int which, IntVector *clause) {
  Term left = which ? plus(terms, term, number(terms, 1)) : term;
  VECTOR_PUSH(clause,
              term_not_if(terms_less_equal(terms, left, term_child(terms, term, 0)), which));
}

static void define_quotient(Terms *terms, Term term, IntVector *clause) {
  Term dividend = term_child(terms, term, 0), divisor = term_child(terms, term, 1);
  Term rebuilt = terms_make_arithmetic(terms, KIND_PRODUCT, (Term[]){divisor, term}, 2);
  if (term_kind(terms, term) == KIND_DIV)
    rebuilt = plus(terms, rebuilt, terms_binary(terms, KIND_MOD, SORT_INT, dividend, divisor));
  VECTOR_PUSH(clause, terms_equal(terms, divisor, number(terms, 0)));
  VECTOR_PUSH(clause, terms_equal(terms, dividend, rebuilt));
}

static void define_remainder(Terms *terms, Term term, int which, IntVector *clause) {
  Term divisor = term_child(terms, term, 1), zero = number(terms, 0);
  if (which == 0) {
    VECTOR_PUSH(clause, terms_equal(terms, divisor, zero));
    VECTOR_PUSH(clause, terms_less_equal(terms, zero, term));
  } else if (which == 1) {
    VECTOR_PUSH(clause, terms_less_equal(terms, divisor, zero));
    VECTOR_PUSH(clause, term_not(terms_less_equal(terms, divisor, term)));
  } else {
    Term negated = terms_binary(terms, KIND_SUM, SORT_INT, number(terms, -1), divisor);
    VECTOR_PUSH(clause, terms_less_equal(terms, zero, divisor));
    VECTOR_PUSH(clause, term_not(terms_less_equal(terms, negated, term)));
  }
}

static void define_bit(Terms *terms, Term term, IntVector *clause) {
  for (int value = 0; value <= 1; value++)
    VECTOR_PUSH(clause, terms_equal(terms, term, number(terms, value)));
}

static void define_read(Terms *terms, Term read, int which, IntVector *clause) {
  Term array = term_child(terms, read, 0), index = term_child(terms, read, 1);
  if (which == 0) {
    define_bit(terms, read, clause);
  } else if (term_kind(terms, array) == KIND_CONSTANT_ARRAY) {
    VECTOR_PUSH(clause, terms_equal(terms, read, term_child(terms, array, 1)));
  } else {
    Term is_hit = terms_equal(terms, term_child(terms, array, 1), index);
    Term value = which == 1 ? term_child(terms, array, 2)
                            : terms_select(terms, term_child(terms, array, 0), index);
    VECTOR_PUSH(clause, term_not_if(is_hit, which == 1));
    VECTOR_PUSH(clause, terms_equal(terms, read, value));
  }
}

static void define_difference(Terms *terms, Term index, int which, IntVector *clause) {
  if (which == 1) {
    define_bit(terms, index, clause);
    return;
  }
  Term left = term_child(terms, index, 0), right = term_child(terms, index, 1);
  Term first = terms_select(terms, left, index), second = terms_select(terms, right, index);
  VECTOR_PUSH(clause, terms_equal(terms, left, right));
  VECTOR_PUSH(clause, term_not(terms_equal(terms, first, second)));
}

void definition_clause(Terms *terms, Term term, int which, IntVector *clause) {
  assert(first_definition(terms, term) <= which && which < definition_end(terms, term));
  TermKind kind = term_kind(terms, term);
  term = term_positive(term);
  clause->count = 0;
  if (kind == KIND_AND)
    define_and(terms, term, which, clause);
  else if (kind == KIND_XOR)
    define_xor(terms, term, which, clause);
  else if (kind == KIND_ITE)
    define_ite(terms, term, which, clause);
  else if (kind == KIND_EQUAL)
    define_equation(terms, term, clause);
  else if (kind == KIND_FLOOR)
    define_floor(terms, term, which, clause);
  else if (kind == KIND_MOD)
    define_remainder(terms, term, which, clause);
  else if (kind == KIND_SELECT)
    define_read(terms, term, which, clause);
  else if (kind == KIND_DIFFERENCE)
    define_difference(terms, term, which, clause);
  else
    define_quotient(terms, term, clause);
}

void congruence_clause(Terms *terms, Term left, Term right, IntVector *clause) {
  assert(term_kind(terms, left) == term_kind(terms, right));
  assert(term_arity(terms, left) == term_arity(terms, right));
  clause->count = 0;
  VECTOR_PUSH(clause, terms_equal(terms, left, right));
  for (int i = 0; i < term_arity(terms, left); i++) {
    Term own = term_child(terms, left, i), other = term_child(terms, right, i);
    if (own != other)
      VECTOR_PUSH(clause, term_not(terms_equal(terms, own, other)));
  }
}
