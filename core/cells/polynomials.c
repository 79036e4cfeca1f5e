#include "core/cells/polynomials.h"

void polynomials_init(Polynomials *store, Budget *budget) {
  *store = (Polynomials){.budget = budget};
  VECTOR_RESERVE(&store->powers, 1);
  VECTOR_RESERVE(&store->product, 1);
  VECTOR_PUSH(&store->stored, NULL);
  linear_add(&store->sum, rational_of(1), polynomials_take_monomial(store));
  polynomials_take(store);
}

void polynomials_free(Polynomials *store) {
  for (Poly poly = POLY_ONE; poly < store->stored.count; poly++) {
    StoredPolynomial *stored = poly_stored(store, poly);
    linear_free(&stored->sum);
    VECTOR_FREE(&stored->variables);
    VECTOR_FREE(&stored->factors);
    free(stored);
  }
  VECTOR_FREE(&store->is_integer);
  VECTOR_FREE(&store->powers);
  VECTOR_FREE(&store->monomial_ends);
  VECTOR_FREE(&store->stored);
  VECTOR_FREE(&store->answers);
  VECTOR_FREE(&store->product);
  hash_index_free(&store->monomial_index);
  hash_index_free(&store->index);
  hash_index_free(&store->answer_index);
  linear_free(&store->sum);
}

// Returns how many powers are left.
static int collect_powers(Power *powers, int count) {
  for (int i = 1; i < count; i++)
    for (int j = i; j > 0 && powers[j - 1].variable > powers[j].variable; j--)
      SWAP(powers[j - 1], powers[j]);
  int kept = 0;
  for (int i = 0; i < count; i++)
    if (kept && powers[kept - 1].variable == powers[i].variable)
      powers[kept - 1].exponent += powers[i].exponent;
    else if (powers[i].exponent)
      powers[kept++] = powers[i];
  return kept;
}

int polynomials_take_monomial(Polynomials *store) {
  const Power *powers = store->product.items;
  int count = collect_powers(store->product.items, store->product.count);
  store->product.count = 0;
  uint32_t hash = 0;
  for (int i = 0; i < count; i++)
    hash = hash_combine(hash, (uint64_t)powers[i].variable << 20 ^ (uint64_t)powers[i].exponent);
  budget_spend(store->budget, 4 + count);
  HASH_INDEX_FOR_MATCHES (slot, &store->monomial_index, hash) {
    Powers known = monomial_powers(store, slot->id);
    if (known.count == count && memcmp(known.items, powers, (size_t)count * sizeof *powers) == 0)
      return slot->id;
  }
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&store->powers, powers[i]);
  hash_index_insert(&store->monomial_index, hash, store->monomial_ends.count);
  VECTOR_PUSH(&store->monomial_ends, store->powers.count);
  return store->monomial_ends.count - 1;
}

static StoredPolynomial *describe(const Polynomials *store, const Linear *sum) {
  StoredPolynomial *stored = ALLOCATE(StoredPolynomial, 1);
  stored->is_integer = true;
  linear_add_multiple(&stored->sum, rational_of(1), sum);
  FOR_EACH (summand, sum) {
    Powers powers = monomial_powers(store, summand->variable);
    int degree = 0;
    FOR_EACH (power, &powers) {
      VECTOR_PUSH(&stored->variables, power->variable);
      stored->is_integer &= store->is_integer.items[power->variable] != 0;
      degree += power->exponent;
    }
    stored->degree = MAX(stored->degree, degree);
    stored->is_unwieldy |= rational_bits(summand->coefficient) > LONGEST_COMBINED_BITS;
  }
  stored->variables.count = sort_unique_ints(stored->variables.items, stored->variables.count);
  return stored;
}

static Poly intern(Polynomials *store, const Linear *sum) {
  uint32_t hash = linear_hash(sum);
  HASH_INDEX_FOR_MATCHES (slot, &store->index, hash)
    if (linear_equal(&poly_stored(store, slot->id)->sum, sum))
      return slot->id;
  hash_index_insert(&store->index, hash, store->stored.count);
  VECTOR_PUSH(&store->stored, describe(store, sum));
  store->size += 8;
  FOR_EACH (summand, sum)
    store->size +=
        1 +
        (rational_is_big(summand->coefficient) ? 4 + rational_bits(summand->coefficient) / 128 : 0);
  budget_spend(store->budget, 40 + 8 * (int64_t)sum->count);
  return store->stored.count - 1;
}

Poly polynomials_take(Polynomials *store) {
  budget_spend(store->budget, 10 + 8 * (int64_t)store->sum.count);
  linear_normalise(&store->sum);
  if (!store->sum.count)
    return POLY_ZERO;
  Rational divisor = {0};
  linear_make_primitive(&store->sum, &divisor);
  Poly poly = rational_sign(divisor) * intern(store, &store->sum);
  rational_clear(&divisor);
  linear_clear(&store->sum);
  return poly;
}

Poly poly_difference(Polynomials *store, int variable, Rational value) {
  VECTOR_PUSH(&store->product, (Power){variable, 1});
  linear_add(&store->sum, rational_of(1), polynomials_take_monomial(store));
  linear_add_product(&store->sum, rational_of(-1), value, MONOMIAL_ONE);
  return polynomials_take(store);
}

int monomial_exponent(const Polynomials *store, int monomial, int variable) {
  Powers powers = monomial_powers(store, monomial);
  FOR_EACH (power, &powers)
    if (power->variable == variable)
      return power->exponent;
  return 0;
}

int poly_degree(const Polynomials *store, Poly poly, int variable) {
  int degree = 0;
  if (poly_is_constant(poly))
    return 0;
  FOR_EACH (summand, &poly_stored(store, poly)->sum) {
    int exponent = monomial_exponent(store, summand->variable, variable);
    degree = MAX(degree, exponent);
  }
  return degree;
}

static uint32_t hash_question(Question question) {
  uint32_t hash =
      hash_combine(question.operation, (uint64_t)question.left << 32 | (uint32_t)question.right);
  return hash_combine(hash, (uint64_t)question.variable << 32 | (uint32_t)question.number);
}

const Answered *polynomials_recall(const Polynomials *store, Question question) {
  HASH_INDEX_FOR_MATCHES (slot, &store->answer_index, hash_question(question))
    if (memcmp(&store->answers.items[slot->id].question, &question, sizeof question) == 0)
      return &store->answers.items[slot->id];
  return NULL;
}

Poly polynomials_remember(Polynomials *store, Question question, Poly answer) {
  hash_index_insert(&store->answer_index, hash_question(question), store->answers.count);
  VECTOR_PUSH(&store->answers, (Answered){question, answer});
  store->size += 2;
  return answer;
}

// Multiplies `product` by a monomial in which the variable's exponent is lowered.
static void multiply_lowered(Polynomials *store, int monomial, int variable, int lowered_by) {
  Powers powers = monomial_powers(store, monomial);
  FOR_EACH (power, &powers)
    VECTOR_PUSH(
        &store->product,
        (Power){power->variable, power->exponent - (power->variable == variable) * lowered_by});
}

Poly poly_divide_by_variable(Polynomials *store, Poly poly, int variable) {
  FOR_EACH (summand, &poly_stored(store, poly)->sum) {
    multiply_lowered(store, summand->variable, variable, 1);
    linear_add(&store->sum, summand->coefficient, polynomials_take_monomial(store));
  }
  return poly_handle_sign(poly) * polynomials_take(store);
}

// What a term of this exponent is multiplied by.
static int weight_of_term(Question question, int exponent) {
  if (question.operation == OPERATION_DERIVATIVE)
    return exponent;
  return question.operation == OPERATION_REDUCTUM ? exponent < question.number
                                                  : exponent == question.number;
}

static Poly map_terms(Polynomials *store, Operation operation, Poly poly, int variable,
                      int number) {
  Question question = {operation, abs(poly), 0, variable, number};
  const Answered *known = polynomials_recall(store, question);
  if (known)
    return poly_handle_sign(poly) * known->answer;
  FOR_EACH (summand, &poly_stored(store, poly)->sum) {
    int weight = weight_of_term(question, monomial_exponent(store, summand->variable, variable));
    if (!weight)
      continue;
    multiply_lowered(store, summand->variable, variable,
                     operation == OPERATION_REDUCTUM ? 0 : number);
    linear_add_product(&store->sum, rational_of(weight), summand->coefficient,
                       polynomials_take_monomial(store));
  }
  return poly_handle_sign(poly) * polynomials_remember(store, question, polynomials_take(store));
}

Poly poly_coefficient(Polynomials *store, Poly poly, int variable, int degree) {
  return map_terms(store, OPERATION_COEFFICIENT, poly, variable, degree);
}

Poly poly_reductum(Polynomials *store, Poly poly, int variable, int degree) {
  return map_terms(store, OPERATION_REDUCTUM, poly, variable, degree);
}

Poly poly_derivative(Polynomials *store, Poly poly, int variable) {
  return map_terms(store, OPERATION_DERIVATIVE, poly, variable, 1);
}

// sum += sign * (the variable's coefficient in `sloped`) * (the rest of `level`)
static void add_cross_terms(Polynomials *store, int sign, Poly sloped, Poly level, int variable) {
  Rational factor = {0};
  int degree = MAX(poly_degree(store, sloped, variable), 1);
  FOR_EACH (first, &poly_stored(store, sloped)->sum) {
    if (monomial_exponent(store, first->variable, variable) != degree)
      continue;
    rational_multiply(&factor, rational_of(sign), first->coefficient);
    FOR_EACH (second, &poly_stored(store, level)->sum) {
      if (monomial_exponent(store, second->variable, variable) == degree)
        continue;
      multiply_lowered(store, first->variable, variable, degree);
      multiply_lowered(store, second->variable, variable, 0);
      linear_add_product(&store->sum, factor, second->coefficient,
                         polynomials_take_monomial(store));
    }
  }
  rational_clear(&factor);
}

Poly poly_crossing(Polynomials *store, Poly left, Poly right, int variable) {
  int sign = poly_handle_sign(left) * poly_handle_sign(right) * (abs(left) < abs(right) ? 1 : -1);
  Question question = {OPERATION_CROSSING, MIN(abs(left), abs(right)), MAX(abs(left), abs(right)),
                       variable, 0};
  const Answered *known = polynomials_recall(store, question);
  if (known)
    return sign * known->answer;
  add_cross_terms(store, 1, question.left, question.right, variable);
  add_cross_terms(store, -1, question.right, question.left, variable);
  return sign * polynomials_remember(store, question, polynomials_take(store));
}
