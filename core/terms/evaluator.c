#include "core/terms/evaluator.h"

#include "core/numbers/algebraic/operations.h"

enum { TICKS_PER_IRRATIONAL = 10000 };

static bool are_equal(Real left, Real right) {
  return real_compare(left, right) == 0;
}

void evaluator_free(Evaluator *evaluator) {
  real_vector_free(&evaluator->values);
  VECTOR_FREE(&evaluator->positions);
  VECTOR_FREE(&evaluator->trail);
  model_free(&evaluator->reads);
  VECTOR_FREE(&evaluator->read_places);
  VECTOR_FREE(&evaluator->stack);
  VECTOR_FREE(&evaluator->operands);
}

// False for a term that the store has lost, even if a newer one has its index.
static bool is_on_trail(const Evaluator *evaluator, int place) {
  return int_map_get(&evaluator->positions, evaluator->trail.items[place]) == place + 1;
}

void evaluator_rewind(Evaluator *evaluator, int length) {
  for (IntVector *trail = &evaluator->trail; trail->count > length; trail->count--)
    if (is_on_trail(evaluator, trail->count - 1))
      evaluator->positions.items[VECTOR_LAST(trail)] = 0;
  for (IntVector *places = &evaluator->read_places; places->count && VECTOR_LAST(places) >= length;
       places->count--)
    model_pop_entry(&evaluator->reads);
}

void evaluator_truncate(Evaluator *evaluator) {
  while (evaluator->values.count > terms_size(evaluator->terms))
    real_clear(&VECTOR_POP(&evaluator->values));
  evaluator->positions.count = evaluator->values.count;
  int length = evaluator->trail.count;
  while (length && !is_on_trail(evaluator, length - 1))
    length--;
  evaluator_rewind(evaluator, length);
}

static Real known_value(const Evaluator *evaluator, Term term) {
  assert(evaluator_knows(evaluator, term));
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

static Real look_up(Evaluator *evaluator, int function, const Real *arguments, int count) {
  evaluator->has_read_model = true;
  Real result = model_apply(evaluator->model, function, arguments, count);
  model_set_entry(&evaluator->reads, function, arguments, count, result);
  if (evaluator->read_places.count < evaluator->reads.entries.count)
    VECTOR_PUSH(&evaluator->read_places, evaluator->trail.count);
  return result;
}

static bool compute_division(Evaluator *evaluator, Term term, Real *result) {
  TermKind kind = term_kind(evaluator->terms, term);
  Real dividend = operand(evaluator, term, 0), divisor = operand(evaluator, term, 1);
  if (real_is_zero(divisor))
    real_set(result, look_up(evaluator, (int)function_at_zero(kind), &dividend, 1));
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

static const Real *gather_operands(Evaluator *evaluator, Term term) {
  evaluator->operands.count = 0;
  for (int i = 0; i < term_arity(evaluator->terms, term); i++)
    VECTOR_PUSH(&evaluator->operands, operand(evaluator, term, i));
  return evaluator->operands.items;
}

// A run of one irrational factor is a power, whose degree is far lower than that of a product.
static bool compute_product(const Evaluator *evaluator, Term term, Real *result) {
  int arity = term_arity(evaluator->terms, term);
  Real power = {0};
  bool computed = true;
  result->value = rational_of(1);
  for (int start = 0, end = 1; computed && start < arity; start = end++) {
    Real factor = operand(evaluator, term, start);
    while (factor.root && end < arity && operand(evaluator, term, end).root == factor.root)
      end++;
    computed = real_power(&power, factor, end - start) && real_multiply(result, *result, power) &&
               may_go_on(evaluator, *result);
  }
  real_clear(&power);
  return computed;
}

// A power that has no value of its sort is 0.
static bool compute_power(const Evaluator *evaluator, Term term, Real *result) {
  Real base = operand(evaluator, term, 0), exponent = operand(evaluator, term, 1);
  if (term_sort(evaluator->terms, term) == SORT_INT)
    return integer_power(&result->value, base.value, exponent.value) &&
           may_go_on(evaluator, *result);
  if (exponent.root || rational_is_big(exponent.value))
    return false;
  int64_t numerator = exponent.value.numerator, denominator = exponent.value.excess + 1;
  if ((denominator % 2 == 0 && real_sign(base) < 0) || (numerator < 0 && real_is_zero(base)))
    return true;
  return real_power(result, base, llabs(numerator)) &&
         (numerator >= 0 || real_divide(result, real_of(rational_of(1)), *result)) &&
         real_root(result, *result, denominator) && may_go_on(evaluator, *result);
}

static Real array_operation(const Evaluator *evaluator, Term term) {
  ArrayValues *arrays = &evaluator->model->arrays;
  Real first = operand(evaluator, term, 0), second = operand(evaluator, term, 1);
  switch (term_kind(evaluator->terms, term)) {
  case KIND_SELECT:
    return array_select(arrays, first, second);
  case KIND_STORE:
    return array_store(arrays, term_array_sort(evaluator->terms, term), first, second,
                       operand(evaluator, term, 2));
  default:
    return array_constant(arrays, second);
  }
}

static void compute_application(Evaluator *evaluator, Term term, Real *result) {
  const Terms *terms = evaluator->terms;
  real_set(result, look_up(evaluator, term_ordinal(terms, term_child(terms, term, 0)),
                           gather_operands(evaluator, term) + 1, term_arity(terms, term) - 1));
}

static bool are_distinct(Evaluator *evaluator, Term term) {
  const Real *values = gather_operands(evaluator, term);
  VECTOR_SORT(&evaluator->operands, compare_reals);
  for (int i = 1; i < evaluator->operands.count; i++)
    if (are_equal(values[i - 1], values[i]))
      return false;
  return true;
}

static bool fits_sort(const Evaluator *evaluator, Term term, Real value) {
  return term_sort(evaluator->terms, term) != SORT_INT ||
         (!value.root && rational_is_integer(value.value));
}

static bool compute(Evaluator *evaluator, Term term, Real *result) {
  real_clear(result);
  switch (term_kind(evaluator->terms, term)) {
  case KIND_VARIABLE:
    evaluator->has_read_model = true;
    real_set(result, variable_value(evaluator, term));
    return fits_sort(evaluator, term, *result);
  case KIND_APPLY:
    compute_application(evaluator, term, result);
    return fits_sort(evaluator, term, *result);
  case KIND_POWER:
  case KIND_EXPONENTIAL:
    return compute_power(evaluator, term, result);
  case KIND_SELECT:
  case KIND_STORE:
  case KIND_CONSTANT_ARRAY:
    real_set(result, array_operation(evaluator, term));
    return may_go_on(evaluator, *result);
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
  case KIND_DISTINCT:
    result->value = rational_of(are_distinct(evaluator, term));
    return true;
  default:
    result->value = rational_of(truth(evaluator, term));
    return true;
  }
}

typedef enum { VALUE_KEPT, VALUE_CHANGED, VALUE_LOST } Refresh;

// `changed` is by place on the trail, counted from `unchanged`.
static bool has_changed_input(const Evaluator *evaluator, Term term, const bool *changed,
                              int unchanged) {
  const Terms *terms = evaluator->terms;
  if (term_kind(terms, term) == KIND_VARIABLE)
    return !are_equal(known_value(evaluator, term), variable_value(evaluator, term));
  for (int i = 0; i < term_arity(terms, term); i++) {
    int place = evaluator->positions.items[term_index(term_child(terms, term, i))] - 1;
    if (place >= unchanged && changed[place - unchanged])
      return true;
  }
  return false;
}

// A look-up in a table must keep its order among the reads, and long numbers need a budget. Such
// terms are left to `evaluate`.
static Refresh refresh(Evaluator *evaluator, Term term) {
  TermKind kind = term_kind(evaluator->terms, term);
  if (kind == KIND_APPLY || kind == KIND_DIV || kind == KIND_MOD || kind == KIND_DIVIDE ||
      kind == KIND_POWER)
    return VALUE_LOST;
  Real *value = &evaluator->values.items[term_index(term)];
  bool was_zero = real_is_zero(*value);
  if (!compute(evaluator, term, value) || value->root || rational_is_big(value->value))
    return VALUE_LOST;
  if (term_sort(evaluator->terms, term) != SORT_BOOL)
    return VALUE_CHANGED;
  return real_is_zero(*value) == was_zero ? VALUE_KEPT : VALUE_LOST;
}

void evaluator_follow_variables(Evaluator *evaluator, int unchanged) {
  assert(!evaluator->definitions && unchanged <= evaluator->trail.count);
  evaluator->budget = NULL;
  bool *changed = ALLOCATE(bool, evaluator->trail.count - unchanged);
  for (int place = unchanged; place < evaluator->trail.count; place++) {
    Term term = term_at(evaluator->trail.items[place]);
    if (!is_on_trail(evaluator, place) || !has_changed_input(evaluator, term, changed, unchanged))
      continue;
    Refresh outcome = refresh(evaluator, term);
    changed[place - unchanged] = outcome == VALUE_CHANGED;
    if (outcome == VALUE_LOST)
      evaluator_rewind(evaluator, place);
  }
  free(changed);
}

static int length_without_arrays(const Evaluator *evaluator) {
  for (int place = 0; evaluator->terms->array_sorts.count && place < evaluator->trail.count;
       place++)
    if (is_on_trail(evaluator, place) &&
        term_is_array(evaluator->terms, term_at(evaluator->trail.items[place])))
      return place;
  return evaluator->trail.count;
}

void evaluator_follow(Evaluator *evaluator) {
  int length = length_without_arrays(evaluator);
  const Model *reads = &evaluator->reads;
  for (int i = 0; i < reads->entries.count && evaluator->read_places.items[i] < length; i++) {
    const ModelEntry *read = &reads->entries.items[i];
    if (!are_equal(read->result, model_apply(evaluator->model, read->function,
                                             model_point(reads, read), read->count)))
      length = evaluator->read_places.items[i];
  }
  evaluator_rewind(evaluator, length);
  evaluator_follow_variables(evaluator, 0);
}

static void require(Evaluator *evaluator, Term term) {
  if (term && !evaluator->positions.items[term_index(term)])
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
  VECTOR_EXTEND(&evaluator->positions, reach);
  evaluator->stack.count = 0;
  require(evaluator, term);
  while (evaluator->stack.count) {
    Term next = VECTOR_LAST(&evaluator->stack);
    int index = term_index(next);
    if (!evaluator->positions.items[index]) {
      if (term_kind(evaluator->terms, next) == KIND_EXISTS)
        return false;
      if (require_operands(evaluator, next))
        continue;
      if (!compute(evaluator, next, &evaluator->values.items[index]))
        return false;
      VECTOR_PUSH(&evaluator->trail, index);
      evaluator->positions.items[index] = evaluator->trail.count;
    }
    evaluator->stack.count--;
  }
  *value = known_value(evaluator, term);
  return true;
}
