#include "core/model.h"

void model_free(Model *model) {
  rational_vector_free(&model->values);
  FOR_EACH (division, &model->zero_divisions) {
    rational_clear(&division->dividend);
    rational_clear(&division->result);
  }
  VECTOR_FREE(&model->zero_divisions);
}

void model_set(Model *model, int ordinal, Rational value) {
  VECTOR_EXTEND(&model->values, ordinal + 1);
  rational_set(&model->values.items[ordinal], value);
}

Rational model_get(const Model *model, int ordinal) {
  return ordinal < model->values.count ? model->values.items[ordinal] : rational_of(0);
}

void model_truncate(Model *model, int variable_count) {
  while (model->values.count > variable_count)
    rational_clear(&VECTOR_POP(&model->values));
}

void model_set_zero_division(Model *model, TermKind kind, Rational dividend, Rational result) {
  VECTOR_PUSH(&model->zero_divisions,
              (ZeroDivision){kind, rational_copy(dividend), rational_copy(result)});
}

static Rational divided_by_zero(const Model *model, TermKind kind, Rational dividend) {
  FOR_EACH (division, &model->zero_divisions)
    if (division->kind == kind && rational_equal(division->dividend, dividend))
      return division->result;
  return rational_of(0);
}

void evaluator_free(Evaluator *evaluator) {
  rational_vector_free(&evaluator->values);
  VECTOR_FREE(&evaluator->known);
  VECTOR_FREE(&evaluator->stack);
}

void evaluator_truncate(Evaluator *evaluator) {
  while (evaluator->values.count > terms_size(evaluator->terms))
    rational_clear(&VECTOR_POP(&evaluator->values));
  evaluator->known.count = evaluator->values.count;
}

static Rational known_value(const Evaluator *evaluator, Term term) {
  assert(evaluator->known.items[term_index(term)]);
  Rational value = evaluator->values.items[term_index(term)];
  return term_is_negated(term) ? rational_of(rational_is_zero(value)) : value;
}

static Rational operand(const Evaluator *evaluator, Term term, int position) {
  return known_value(evaluator, term_child(evaluator->terms, term, position));
}

static Term definition_of(const Evaluator *evaluator, Term term) {
  if (!evaluator->definitions || term_kind(evaluator->terms, term) != KIND_VARIABLE)
    return TERM_NONE;
  return int_map_get(evaluator->definitions, term_ordinal(evaluator->terms, term));
}

static Rational variable_value(const Evaluator *evaluator, Term term) {
  Term definition = definition_of(evaluator, term);
  return definition ? known_value(evaluator, definition)
                    : model_get(evaluator->model, term_ordinal(evaluator->terms, term));
}

static bool truth(const Evaluator *evaluator, Term term) {
  switch (term_kind(evaluator->terms, term)) {
  case KIND_XOR:
    return !rational_equal(operand(evaluator, term, 0), operand(evaluator, term, 1));
  case KIND_EQUAL:
    return rational_equal(operand(evaluator, term, 0), operand(evaluator, term, 1));
  case KIND_LESS_EQUAL:
    return rational_compare(operand(evaluator, term, 0), operand(evaluator, term, 1)) <= 0;
  default: // a conjunction; `true` is the empty one
    for (int i = 0; i < term_arity(evaluator->terms, term); i++)
      if (rational_is_zero(operand(evaluator, term, i)))
        return false;
    return true;
  }
}

static void compute_division(const Evaluator *evaluator, Term term, Rational *result) {
  TermKind kind = term_kind(evaluator->terms, term);
  Rational dividend = operand(evaluator, term, 0), divisor = operand(evaluator, term, 1);
  if (rational_is_zero(divisor))
    rational_set(result, divided_by_zero(evaluator->model, kind, dividend));
  else if (kind == KIND_DIV)
    rational_euclidean_div(result, dividend, divisor);
  else if (kind == KIND_MOD)
    rational_euclidean_mod(result, dividend, divisor);
  else
    rational_divide(result, dividend, divisor);
}

static bool is_too_long(Rational value) {
  return rational_is_big(value) && rational_bits(value) > RATIONAL_MAXIMUM_BITS;
}

static void compute(const Evaluator *evaluator, Term term, Rational *result) {
  int arity = term_arity(evaluator->terms, term);
  switch (term_kind(evaluator->terms, term)) {
  case KIND_VARIABLE:
    rational_set(result, variable_value(evaluator, term));
    break;
  case KIND_NUMBER:
    rational_set(result, term_value(evaluator->terms, term));
    break;
  case KIND_ITE:
    rational_set(result,
                 operand(evaluator, term, rational_is_zero(operand(evaluator, term, 0)) ? 2 : 1));
    break;
  case KIND_SUM:
    rational_clear(result);
    for (int i = 0; i < arity && !is_too_long(*result); i += 2)
      rational_add_product(result, operand(evaluator, term, i), operand(evaluator, term, i + 1));
    break;
  case KIND_PRODUCT:
    rational_set(result, rational_of(1));
    for (int i = 0; i < arity && !is_too_long(*result); i++)
      rational_multiply(result, *result, operand(evaluator, term, i));
    break;
  case KIND_DIV:
  case KIND_MOD:
  case KIND_DIVIDE:
    compute_division(evaluator, term, result);
    break;
  case KIND_FLOOR:
    rational_floor(result, operand(evaluator, term, 0));
    break;
  case KIND_TRUE:
  case KIND_AND:
  case KIND_XOR:
  case KIND_EQUAL:
  case KIND_LESS_EQUAL:
    rational_set(result, rational_of(truth(evaluator, term)));
    break;
  }
}

static void require(Evaluator *evaluator, Term term) {
  if (term && !evaluator->known.items[term_index(term)])
    VECTOR_PUSH(&evaluator->stack, term_positive(term));
}

// Schedules the operands that have no value yet, and says whether there were any.
static bool require_operands(Evaluator *evaluator, Term term) {
  int before = evaluator->stack.count;
  require(evaluator, definition_of(evaluator, term));
  for (int i = 0; i < term_arity(evaluator->terms, term); i++)
    require(evaluator, term_child(evaluator->terms, term, i));
  return evaluator->stack.count > before;
}

bool evaluate(Evaluator *evaluator, Term term, Rational *value) {
  VECTOR_EXTEND(&evaluator->values, terms_size(evaluator->terms));
  VECTOR_EXTEND(&evaluator->known, terms_size(evaluator->terms));
  evaluator->stack.count = 0;
  require(evaluator, term);
  while (evaluator->stack.count) {
    Term next = VECTOR_LAST(&evaluator->stack);
    int index = term_index(next);
    if (!evaluator->known.items[index]) {
      if (require_operands(evaluator, next))
        continue;
      compute(evaluator, next, &evaluator->values.items[index]);
      if (is_too_long(evaluator->values.items[index]))
        return false;
      evaluator->known.items[index] = true;
    }
    evaluator->stack.count--;
  }
  *value = known_value(evaluator, term);
  return true;
}
