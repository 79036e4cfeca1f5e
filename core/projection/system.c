#include "core/projection/system.h"

enum { HAS_TARGET = 1, IS_OPEN = 2 };

void system_free(System *system) {
  FOR_EACH (constraint, &system->constraints)
    linear_free(&constraint->sum);
  VECTOR_FREE(&system->constraints);
  VECTOR_FREE(&system->is_target);
  VECTOR_FREE(&system->traits);
  VECTOR_FREE(&system->literals);
  VECTOR_FREE(&system->is_listed);
}

bool system_must_stop(System *system, int64_t ticks) {
  budget_spend(system->projector->budget, ticks);
  return system->has_failed |= budget_expired(system->projector->budget);
}

// A closed term has a rational value, and reads no table for a division by zero.
static int own_traits(System *system, Term term) {
  const Terms *terms = system->terms;
  switch (term_kind(terms, term)) {
  case KIND_VARIABLE:
    return IS_OPEN | (int_map_get(&system->is_target, term_ordinal(terms, term)) ? HAS_TARGET : 0);
  case KIND_FUNCTION:
  case KIND_POWER:
    return IS_OPEN;
  case KIND_DIV:
  case KIND_MOD:
  case KIND_DIVIDE:
    return has_constant_divisor(system, term) ? 0 : IS_OPEN;
  default:
    return 0;
  }
}

static int traits_of(System *system, Term term) {
  CharVector *traits = &system->traits;
  VECTOR_EXTEND(traits, 1);
  budget_spend(system->projector->budget, MAX(term_index(term) - traits->count, 0) / 2);
  while (traits->count <= term_index(term)) {
    Term next = term_at(traits->count);
    int all = own_traits(system, next);
    for (int i = 0; i < term_arity(system->terms, next); i++)
      all |= traits->items[term_index(term_child(system->terms, next, i))];
    VECTOR_PUSH(traits, (char)all);
  }
  return traits->items[term_index(term)];
}

bool has_target(System *system, Term term) {
  return term && (traits_of(system, term) & HAS_TARGET);
}

bool is_closed(System *system, Term term) {
  return !(traits_of(system, term) & IS_OPEN);
}

bool has_constant_divisor(System *system, Term division) {
  Term divisor = term_child(system->terms, division, 1);
  return is_closed(system, divisor) && !rational_is_zero(value_in_model(system, divisor));
}

bool is_linear_operation(System *system, Term term) {
  const Terms *terms = system->terms;
  int open_children = 0;
  for (int i = 0; i < term_arity(terms, term); i++)
    open_children += !is_closed(system, term_child(terms, term, i));
  switch (term_kind(terms, term)) {
  case KIND_VARIABLE:
  case KIND_ITE:
    return term_type(terms, term) <= SORT_REAL;
  case KIND_EQUAL:
    return type_is_number(term_type(terms, term_child(terms, term, 0)));
  case KIND_PRODUCT:
    return open_children == 1;
  case KIND_DIV:
  case KIND_MOD:
  case KIND_DIVIDE:
    return has_constant_divisor(system, term);
  case KIND_AND:
  case KIND_XOR:
  case KIND_LESS_EQUAL:
  case KIND_SUM:
  case KIND_FLOOR:
    return true;
  default:
    return false;
  }
}

Term add_target(System *system, Sort sort, Real value) {
  Term variable = terms_variable(system->terms, sort);
  int ordinal = term_ordinal(system->terms, variable);
  int_map_set(&system->is_target, ordinal, true);
  model_set(system->projector->evaluator->model, ordinal, value);
  return variable;
}

void list_literal(System *system, Term literal) {
  if (!int_map_get(&system->is_listed, term_index(literal)))
    VECTOR_PUSH(&system->literals, literal);
  int_map_set(&system->is_listed, term_index(literal), true);
}

Term choose_branch(System *system, Term ite) {
  const Terms *terms = system->terms;
  Term condition = term_child(terms, ite, 0);
  IntVector reached = terms_reachable_from(terms, condition);
  budget_spend(system->projector->budget, 10 * (int64_t)reached.count);
  FOR_EACH (term, &reached)
    if (term_is_atom(terms, *term))
      list_literal(system, term_not_if(*term, !holds_in_model(system, *term)));
  VECTOR_FREE(&reached);
  return term_child(terms, ite, holds_in_model(system, condition) ? 1 : 2);
}

Real real_in_model(System *system, Term term) {
  Real value;
  system->has_failed |= !evaluate(system->projector->evaluator, term, &value);
  return system->has_failed ? real_of(rational_of(1)) : value;
}

Rational value_in_model(System *system, Term term) {
  Real value = term ? real_in_model(system, term) : real_of(rational_of(1));
  system->has_failed |= value.root != NULL;
  return system->has_failed ? rational_of(1) : value.value;
}

void polynomial_value(System *system, const Polynomial *polynomial, Rational *value) {
  rational_clear(value);
  FOR_EACH (summand, polynomial)
    rational_add_product(value, summand->coefficient, value_in_model(system, summand->variable));
}

// If the term is a product with at most one open factor, appends that factor with its coefficient.
static bool add_scaled(System *system, Polynomial *pending, Summand product) {
  const Terms *terms = system->terms;
  Rational coefficient = rational_copy(product.coefficient);
  Term open = TERM_NONE;
  bool is_linear = true;
  for (int i = 0; is_linear && i < term_arity(terms, product.variable); i++) {
    Term factor = term_child(terms, product.variable, i);
    if (is_closed(system, factor))
      rational_multiply(&coefficient, coefficient, value_in_model(system, factor));
    else if ((is_linear = !open))
      open = factor;
  }
  if (is_linear)
    linear_add(pending, coefficient, open);
  rational_clear(&coefficient);
  return is_linear;
}

// Replaces a summand by those that it is linear in, and says whether there are any.
static bool expand(System *system, Polynomial *pending, Summand summand) {
  const Terms *terms = system->terms;
  Term term = summand.variable;
  TermKind kind = term_kind(terms, term);
  if (is_closed(system, term)) {
    linear_add_product(pending, summand.coefficient, value_in_model(system, term), TERM_NONE);
  } else if (kind == KIND_SUM) {
    for (int i = 0; i < term_arity(terms, term); i += 2)
      linear_add_product(pending, summand.coefficient,
                         term_value(terms, term_child(terms, term, i)),
                         term_child(terms, term, i + 1));
  } else if (kind == KIND_DIVIDE && has_constant_divisor(system, term)) {
    linear_add(pending, summand.coefficient, term_child(terms, term, 0));
    Rational *coefficient = &VECTOR_LAST(pending).coefficient;
    rational_divide(coefficient, *coefficient, value_in_model(system, term_child(terms, term, 1)));
  } else {
    return kind == KIND_PRODUCT && add_scaled(system, pending, summand);
  }
  return true;
}

// Each round goes one level down, and collects the summands, so a shared sum is not unfolded to a
// tree.
void add_linear_form(System *system, Polynomial *polynomial, Rational factor, Term term) {
  Polynomial pending = {0}, next = {0};
  linear_add(&pending, factor, term);
  while (pending.count && !system_must_stop(system, 10 * (int64_t)pending.count)) {
    FOR_EACH (summand, &pending)
      if (!summand->variable || !expand(system, &next, *summand))
        linear_add(polynomial, summand->coefficient, summand->variable);
    linear_normalise(&next);
    SWAP(pending, next);
    linear_clear(&next);
  }
  linear_normalise(polynomial);
  linear_free(&pending);
  linear_free(&next);
}

void constraint_of_literal(System *system, Term literal, Constraint *constraint) {
  Term left = term_child(system->terms, literal, 0), right = term_child(system->terms, literal, 1);
  if (!term_is_negated(literal))
    constraint->sign = term_kind(system->terms, literal) == KIND_EQUAL ? IS_ZERO : IS_AT_MOST_ZERO;
  else
    constraint->sign = IS_BELOW_ZERO;
  if (term_is_negated(literal) &&
      rational_compare(value_in_model(system, left), value_in_model(system, right)) > 0)
    SWAP(left, right);
  add_linear_form(system, &constraint->sum, rational_of(1), left);
  add_linear_form(system, &constraint->sum, rational_of(-1), right);
}

void tighten(System *system, Constraint *constraint) {
  Polynomial *sum = &constraint->sum;
  FOR_EACH (summand, sum)
    if (summand->variable && term_sort(system->terms, summand->variable) != SORT_INT)
      return;
  if (polynomial_is_constant(sum))
    return;
  Rational divisor = {0}, constant = {0};
  FOR_EACH (summand, sum)
    if (summand->variable)
      rational_gcd(&divisor, divisor, summand->coefficient);
  FOR_EACH (summand, sum) {
    rational_divide(&summand->coefficient, summand->coefficient, divisor);
    if (!summand->variable)
      SWAP(constant, summand->coefficient);
  }
  bool is_strict = constraint->sign == IS_BELOW_ZERO;
  (is_strict ? rational_floor : rational_ceiling)(&constant, constant);
  rational_add(&constant, constant, rational_of(is_strict));
  linear_add(sum, constant, TERM_NONE);
  linear_normalise(sum);
  constraint->sign = is_strict ? IS_AT_MOST_ZERO : constraint->sign;
  rational_clear(&divisor);
  rational_clear(&constant);
}
