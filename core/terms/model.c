#include "core/terms/model.h"

#include "core/numbers/algebraic/operations.h"

enum { TICKS_PER_IRRATIONAL = 10000 };

void model_free(Model *model) {
  real_vector_free(&model->values);
  FOR_EACH (division, &model->zero_divisions) {
    real_clear(&division->dividend);
    real_clear(&division->result);
  }
  VECTOR_FREE(&model->zero_divisions);
  hash_index_free(&model->division_index);
}

void model_set(Model *model, int ordinal, Real value) {
  VECTOR_EXTEND(&model->values, ordinal + 1);
  real_set(&model->values.items[ordinal], value);
}

Real model_get(const Model *model, int ordinal) {
  return ordinal < model->values.count ? model->values.items[ordinal] : real_of(rational_of(0));
}

void model_truncate(Model *model, int variable_count) {
  while (model->values.count > variable_count)
    real_clear(&VECTOR_POP(&model->values));
}

static bool are_equal(Real left, Real right) {
  return real_compare(left, right) == 0;
}

// A number with a root is irrational, so it equals none without.
static uint32_t hash_dividend(Real dividend) {
  return dividend.root ? 0 : rational_hash(dividend.value);
}

static const ZeroDivision *find_division(const Model *model, TermKind kind, Real dividend) {
  uint32_t hash = hash_dividend(dividend);
  HASH_INDEX_FOR_MATCHES (slot, &model->division_index, hash) {
    const ZeroDivision *division = &model->zero_divisions.items[slot->id];
    if (division->kind == kind && are_equal(division->dividend, dividend))
      return division;
  }
  return NULL;
}

void model_set_zero_division(Model *model, TermKind kind, Real dividend, Real result) {
  if (find_division(model, kind, dividend))
    return;
  hash_index_insert(&model->division_index, hash_dividend(dividend), model->zero_divisions.count);
  VECTOR_PUSH(&model->zero_divisions, (ZeroDivision){kind, real_copy(dividend), real_copy(result)});
}

static Real divided_by_zero(const Model *model, TermKind kind, Real dividend) {
  const ZeroDivision *division = find_division(model, kind, dividend);
  return division ? division->result : real_of(rational_of(0));
}

void evaluator_free(Evaluator *evaluator) {
  real_vector_free(&evaluator->values);
  VECTOR_FREE(&evaluator->known);
  VECTOR_FREE(&evaluator->stack);
}

void evaluator_truncate(Evaluator *evaluator) {
  while (evaluator->values.count > terms_size(evaluator->terms))
    real_clear(&VECTOR_POP(&evaluator->values));
  evaluator->known.count = evaluator->values.count;
}

static Real known_value(const Evaluator *evaluator, Term term) {
  assert(evaluator->known.items[term_index(term)]);
  Real value = evaluator->values.items[term_index(term)];
  return term_is_negated(term) ? real_of(rational_of(real_is_zero(value))) : value;
}

static Real operand(const Evaluator *evaluator, Term term, int position) {
  return known_value(evaluator, term_child(evaluator->terms, term, position));
}

static Term definition_of(const Evaluator *evaluator, Term term) {
  if (!evaluator->definitions || term_kind(evaluator->terms, term) != KIND_VARIABLE)
    return TERM_NONE;
  return int_map_get(evaluator->definitions, term_ordinal(evaluator->terms, term));
}

static Real variable_value(const Evaluator *evaluator, Term term) {
  Term definition = definition_of(evaluator, term);
  return definition ? known_value(evaluator, definition)
                    : model_get(evaluator->model, term_ordinal(evaluator->terms, term));
}

static bool truth(const Evaluator *evaluator, Term term) {
  switch (term_kind(evaluator->terms, term)) {
  case KIND_XOR:
    return !are_equal(operand(evaluator, term, 0), operand(evaluator, term, 1));
  case KIND_EQUAL:
    return are_equal(operand(evaluator, term, 0), operand(evaluator, term, 1));
  case KIND_LESS_EQUAL:
    return real_compare(operand(evaluator, term, 0), operand(evaluator, term, 1)) <= 0;
  default: // a conjunction; `true` is the empty one
    for (int i = 0; i < term_arity(evaluator->terms, term); i++)
      if (real_is_zero(operand(evaluator, term, i)))
        return false;
    return true;
  }
}

static bool compute_division(const Evaluator *evaluator, Term term, Real *result) {
  TermKind kind = term_kind(evaluator->terms, term);
  Real dividend = operand(evaluator, term, 0), divisor = operand(evaluator, term, 1);
  if (real_is_zero(divisor))
    real_set(result, divided_by_zero(evaluator->model, kind, dividend));
  else if (kind == KIND_DIV)
    rational_euclidean_div(&result->value, dividend.value, divisor.value);
  else if (kind == KIND_MOD)
    rational_euclidean_mod(&result->value, dividend.value, divisor.value);
  else
    return real_divide(result, dividend, divisor);
  return true;
}

// Pays for an intermediate result, and says whether it is short enough and there is time left.
static bool may_go_on(const Evaluator *evaluator, Real number) {
  if (evaluator->budget) {
    budget_spend(evaluator->budget,
                 number.root ? TICKS_PER_IRRATIONAL : 2 + rational_extra_ticks(number.value));
    if (budget_expired(evaluator->budget))
      return false;
  }
  return !rational_is_big(number.value) || rational_bits(number.value) <= RATIONAL_MAXIMUM_BITS;
}

static bool compute_sum(const Evaluator *evaluator, Term term, Real *result) {
  for (int i = 0; i < term_arity(evaluator->terms, term); i += 2)
    if (!real_add_product(result, operand(evaluator, term, i), operand(evaluator, term, i + 1)) ||
        !may_go_on(evaluator, *result))
      return false;
  return true;
}

static bool compute_product(const Evaluator *evaluator, Term term, Real *result) {
  real_set(result, operand(evaluator, term, 0));
  for (int i = 1; i < term_arity(evaluator->terms, term); i++)
    if (!real_multiply(result, *result, operand(evaluator, term, i)) ||
        !may_go_on(evaluator, *result))
      return false;
  return true;
}

static bool compute(const Evaluator *evaluator, Term term, Real *result) {
  real_clear(result);
  switch (term_kind(evaluator->terms, term)) {
  case KIND_VARIABLE:
    real_set(result, variable_value(evaluator, term));
    return term_sort(evaluator->terms, term) != SORT_INT ||
           (!result->root && rational_is_integer(result->value));
  case KIND_NUMBER:
    rational_set(&result->value, term_value(evaluator->terms, term));
    return true;
  case KIND_ITE:
    real_set(result, operand(evaluator, term, real_is_zero(operand(evaluator, term, 0)) ? 2 : 1));
    return true;
  case KIND_SUM:
    return compute_sum(evaluator, term, result);
  case KIND_PRODUCT:
    return compute_product(evaluator, term, result);
  case KIND_DIV:
  case KIND_MOD:
  case KIND_DIVIDE:
    return compute_division(evaluator, term, result) && may_go_on(evaluator, *result);
  case KIND_FLOOR:
    real_floor(&result->value, operand(evaluator, term, 0));
    return true;
  default:
    result->value = rational_of(truth(evaluator, term));
    return true;
  }
}

static bool is_current(const Evaluator *evaluator, Term term, bool has_lost_any) {
  const Terms *terms = evaluator->terms;
  TermKind kind = term_kind(terms, term);
  if (kind == KIND_VARIABLE)
    return are_equal(known_value(evaluator, term), variable_value(evaluator, term));
  for (int i = 0; has_lost_any && i < term_arity(terms, term); i++)
    if (!evaluator->known.items[term_index(term_child(terms, term, i))])
      return false;
  return (kind != KIND_DIV && kind != KIND_MOD && kind != KIND_DIVIDE) ||
         !real_is_zero(operand(evaluator, term, 1));
}

void evaluator_follow(Evaluator *evaluator, const Model *model) {
  assert(!evaluator->definitions);
  evaluator->model = model;
  bool has_lost_any = false;
  for (int index = 1; index < evaluator->known.count; index++) {
    if (!evaluator->known.items[index] || is_current(evaluator, term_at(index), has_lost_any))
      continue;
    evaluator->known.items[index] = false;
    has_lost_any = true;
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

bool evaluate(Evaluator *evaluator, Term term, Real *value) {
  // Children are older than their parent, but a definition may be younger than its variable.
  int reach = evaluator->definitions ? terms_size(evaluator->terms) : term_index(term) + 1;
  VECTOR_EXTEND(&evaluator->values, reach);
  VECTOR_EXTEND(&evaluator->known, reach);
  evaluator->stack.count = 0;
  require(evaluator, term);
  while (evaluator->stack.count) {
    Term next = VECTOR_LAST(&evaluator->stack);
    int index = term_index(next);
    if (!evaluator->known.items[index]) {
      if (require_operands(evaluator, next))
        continue;
      if (!compute(evaluator, next, &evaluator->values.items[index]))
        return false;
      evaluator->known.items[index] = true;
    }
    evaluator->stack.count--;
  }
  *value = known_value(evaluator, term);
  return true;
}
