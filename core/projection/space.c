#include "core/projection/space.h"

enum { MOST_PRODUCT_SUMMANDS = 20000, HIGHEST_DEGREE = 200, TICKS_PER_SUMMAND = 10 };

void space_init(Space *space, System *system) {
  *space = (Space){.system = system};
  polynomials_init(&space->store, system->projector->budget);
}

void space_free(Space *space) {
  FOR_EACH (expansion, &space->expansions)
    linear_free(expansion);
  VECTOR_FREE(&space->expansions);
  VECTOR_FREE(&space->conditions);
  VECTOR_FREE(&space->others);
  VECTOR_FREE(&space->coordinates);
  VECTOR_FREE(&space->is_held);
  VECTOR_FREE(&space->places);
  sample_free(&space->sample);
  polynomials_free(&space->store);
}

bool space_has_failed(Space *space) {
  return space->is_too_large || space->sample.has_failed || system_must_stop(space->system, 1);
}

// NULL if the term has none yet.
static const Linear *expansion_of(const Space *space, Term term) {
  int place = int_map_get(&space->places, term_index(term));
  return place ? &space->expansions.items[place - 1] : NULL;
}

// Takes over the polynomial.
static void keep_expansion(Space *space, Term term, Linear expansion) {
  linear_normalise(&expansion);
  budget_spend(space->store.budget, (int64_t)TICKS_PER_SUMMAND * expansion.count);
  VECTOR_PUSH(&space->expansions, expansion);
  int_map_set(&space->places, term_index(term), space->expansions.count);
}

int space_coordinate(Space *space, Term term) {
  assert(!expansion_of(space, term));
  int variable =
      polynomials_add_variable(&space->store, term_sort(space->system->terms, term) == SORT_INT);
  Linear expansion = {0};
  VECTOR_PUSH(&space->coordinates, term);
  VECTOR_PUSH(&space->store.product, (Power){variable, 1});
  linear_add(&expansion, rational_of(1), polynomials_take_monomial(&space->store));
  keep_expansion(space, term, expansion);
  return variable;
}

static void append_powers(Space *space, int monomial) {
  Powers powers = monomial_powers(&space->store, monomial);
  FOR_EACH (power, &powers) {
    VECTOR_PUSH(&space->store.product, *power);
    space->is_too_large |= power->exponent > HIGHEST_DEGREE;
  }
}

static void multiply(Space *space, Linear *product, const Linear *factor) {
  Linear result = {0};
  space->is_too_large |= (int64_t)product->count * factor->count > MOST_PRODUCT_SUMMANDS;
  for (int i = 0; i < product->count && !space_has_failed(space); i++) {
    FOR_EACH (summand, factor) {
      append_powers(space, product->items[i].variable);
      append_powers(space, summand->variable);
      linear_add_product(&result, product->items[i].coefficient, summand->coefficient,
                         polynomials_take_monomial(&space->store));
      space->is_too_large |=
          rational_bits(VECTOR_LAST(&result).coefficient) > LONGEST_COMBINED_BITS;
    }
  }
  linear_normalise(&result);
  SWAP(*product, result);
  linear_free(&result);
}

// A new target that listed literals make equal to a division, whose divisor is not 0.
static Term name_quotient(System *system, Term division) {
  Terms *terms = system->terms;
  Term quotient = add_target(system, SORT_REAL, real_in_model(system, division)),
       divisor = term_child(terms, division, 1);
  list_literal(system,
               term_not(terms_equal(terms, divisor, terms_constant(terms, rational_of(0)))));
  list_literal(system,
               terms_equal(terms, terms_binary(terms, KIND_PRODUCT, SORT_REAL, quotient, divisor),
                           term_child(terms, division, 0)));
  return quotient;
}

// Appends the terms whose expansions make up that of an open term. A coordinate has none.
static void append_operands(Space *space, Term term, IntVector *operands) {
  System *system = space->system;
  const Terms *terms = system->terms;
  TermKind kind = term_kind(terms, term);
  if (kind == KIND_SUM || kind == KIND_PRODUCT)
    for (int i = 0; i < term_arity(terms, term); i++)
      VECTOR_PUSH(operands, term_child(terms, term, i));
  else if (kind == KIND_DIVIDE && has_constant_divisor(system, term))
    VECTOR_PUSH(operands, term_child(terms, term, 0));
  else if (kind == KIND_ITE && has_target(system, term))
    VECTOR_PUSH(operands, choose_branch(system, term));
}

static Linear combine(Space *space, Term term, const IntVector *operands) {
  const Terms *terms = space->system->terms;
  Linear result = {0};
  if (term_kind(terms, term) == KIND_SUM) {
    for (int i = 0; i < operands->count; i += 2)
      linear_add_multiple(&result, term_value(terms, operands->items[i]),
                          expansion_of(space, operands->items[i + 1]));
    return result;
  }
  linear_add(&result, rational_of(1), MONOMIAL_ONE);
  if (term_kind(terms, term) == KIND_DIVIDE)
    rational_divide(&result.items->coefficient, rational_of(1),
                    value_in_model(space->system, term_child(terms, term, 1)));
  FOR_EACH (operand, operands)
    multiply(space, &result, expansion_of(space, *operand));
  return result;
}

static void expand_leaf(Space *space, Term term) {
  System *system = space->system;
  Linear expansion = {0};
  if (is_closed(system, term)) {
    linear_add(&expansion, value_in_model(system, term), MONOMIAL_ONE);
  } else if (term_kind(system->terms, term) == KIND_DIVIDE && has_target(system, term) &&
             !real_is_zero(real_in_model(system, term_child(system->terms, term, 1)))) {
    space_coordinate(space, name_quotient(system, term));
    linear_add_multiple(&expansion, rational_of(1), &VECTOR_LAST(&space->expansions));
  } else {
    space_coordinate(space, term);
    return;
  }
  keep_expansion(space, term, expansion);
}

// Adds a multiple of the term to the store's polynomial in the making.
static void add_expansion(Space *space, int sign, Term root) {
  IntVector stack = {0}, operands = {0};
  VECTOR_PUSH(&stack, root);
  while (stack.count && !space_has_failed(space)) {
    Term term = VECTOR_POP(&stack);
    if (expansion_of(space, term))
      continue;
    operands.count = 0;
    if (!is_closed(space->system, term))
      append_operands(space, term, &operands);
    int height = stack.count;
    VECTOR_PUSH(&stack, term);
    FOR_EACH (operand, &operands)
      if (!expansion_of(space, *operand))
        VECTOR_PUSH(&stack, *operand);
    if (stack.count > height + 1)
      continue;
    stack.count = height;
    if (operands.count)
      keep_expansion(space, term, combine(space, term, &operands));
    else
      expand_leaf(space, term);
  }
  if (expansion_of(space, root))
    linear_add_multiple(&space->store.sum, rational_of(sign), expansion_of(space, root));
  VECTOR_FREE(&stack);
  VECTOR_FREE(&operands);
}

static void read_literal(Space *space, Term literal) {
  const Terms *terms = space->system->terms;
  TermKind kind = term_kind(terms, literal);
  if (!has_target(space->system, literal) || (kind != KIND_LESS_EQUAL && kind != KIND_EQUAL) ||
      !type_is_number(term_type(terms, term_child(terms, literal, 0)))) {
    VECTOR_PUSH(&space->others, literal);
    return;
  }
  add_expansion(space, 1, term_child(terms, literal, 0));
  add_expansion(space, -1, term_child(terms, literal, 1));
  int signs = kind == KIND_EQUAL ? ZERO : NEGATIVE | ZERO;
  Condition condition = {polynomials_take(&space->store),
                         term_is_negated(literal) ? ANY_SIGN ^ signs : signs};
  if (!poly_is_constant(condition.poly))
    VECTOR_PUSH(&space->conditions, condition);
}

static void mark_held(Space *space) {
  const Terms *terms = space->system->terms;
  IntVector holders = {0};
  FOR_EACH (literal, &space->others)
    VECTOR_PUSH(&holders, *literal);
  FOR_EACH (coordinate, &space->coordinates)
    if (term_arity(terms, *coordinate))
      VECTOR_PUSH(&holders, *coordinate);
  IntVector reached = terms_reachable(terms, &holders);
  FOR_EACH (term, &reached)
    int_map_set(&space->is_held, term_index(*term), true);
  VECTOR_FREE(&reached);
  VECTOR_FREE(&holders);
}

bool space_read(Space *space) {
  System *system = space->system;
  for (int i = 0; i < system->literals.count && !space_has_failed(space); i++)
    read_literal(space, system->literals.items[i]);
  mark_held(space);
  sample_init(&space->sample, &space->store);
  for (int i = 0; i < space->coordinates.count; i++)
    real_set(&space->sample.values.items[i], real_in_model(system, space->coordinates.items[i]));
  return !space_has_failed(space);
}

bool space_is_free(Space *space, int variable) {
  Term term = space->coordinates.items[variable];
  return has_target(space->system, term) && !int_map_get(&space->is_held, term_index(term));
}

// TERM_NONE stands for 1.
static Term monomial_term(Space *space, int monomial) {
  Terms *terms = space->system->terms;
  Powers powers = monomial_powers(&space->store, monomial);
  IntVector factors = {0};
  Sort sort = SORT_INT;
  FOR_EACH (power, &powers) {
    for (int i = 0; i < power->exponent; i++)
      VECTOR_PUSH(&factors, space->coordinates.items[power->variable]);
    sort = MAX(sort, term_sort(terms, VECTOR_LAST(&factors)));
  }
  sort_ints(factors.items, factors.count);
  Term term = factors.count ? factors.items[0] : TERM_NONE;
  if (factors.count > 1)
    term = terms_make(terms, KIND_PRODUCT, sort, factors.items, factors.count);
  VECTOR_FREE(&factors);
  return term;
}

Term space_literal(Space *space, Condition condition) {
  bool is_negated = !(condition.signs & ZERO);
  int signs = is_negated ? ANY_SIGN ^ condition.signs : condition.signs;
  int sign = poly_handle_sign(condition.poly) * (signs & POSITIVE ? -1 : 1);
  assert(signs != ANY_SIGN);
  Polynomial sum = {0};
  FOR_EACH (summand, &poly_stored(&space->store, condition.poly)->sum)
    linear_add_product(&sum, rational_of(sign), summand->coefficient,
                       monomial_term(space, summand->variable));
  budget_spend(space->store.budget, (int64_t)TICKS_PER_SUMMAND * sum.count);
  Term atom =
      polynomial_atom(space->system->terms, &sum, signs == ZERO ? KIND_EQUAL : KIND_LESS_EQUAL);
  linear_free(&sum);
  return term_not_if(atom, is_negated);
}
