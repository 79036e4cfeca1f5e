#include "polynomial.h"

enum { MOST_MONOMIALS = 2000000, MOST_DEGREE = 1000000000 };

void ring_start(Ring *ring, Guard *guard) {
  ring->guard = guard;
  table_intern(&ring->monomials, "", 0);
}

void ring_free(Ring *ring) {
  table_free(&ring->monomials);
  free(ring->merged.items);
  accumulator_free(&ring->inner);
  polynomial_free(ring->partial);
}

int ring_variable(Ring *ring, int variable) {
  return table_intern(&ring->monomials, &(Power){variable, 1}, sizeof(Power));
}

const Power *ring_powers(const Ring *ring, int monomial, int *count) {
  *count = (int)(ring->monomials.keys.items[monomial].size / sizeof(Power));
  return ring->monomials.keys.items[monomial].bytes;
}

static int multiply_monomials(Ring *ring, int first, int second) {
  if (first == MONOMIAL_ONE || second == MONOMIAL_ONE)
    return first == MONOMIAL_ONE ? second : first;
  int left_count, right_count;
  const Power *left = ring_powers(ring, first, &left_count), *left_end = left + left_count;
  const Power *right = ring_powers(ring, second, &right_count), *right_end = right + right_count;
  spend(ring->guard, 32 + 8 * (int64_t)(left_count + right_count));
  ring->merged.count = 0;
  while (left < left_end || right < right_end) {
    bool is_left = right == right_end || (left < left_end && left->variable <= right->variable);
    Power power = is_left ? *left++ : *right++;
    if (is_left && right < right_end && right->variable == power.variable)
      power.exponent += right++->exponent;
    if (power.exponent > MOST_DEGREE)
      GIVE_UP(ring->guard, "a variable has a degree above %d", MOST_DEGREE);
    PUSH(&ring->merged, power);
  }
  return table_intern(&ring->monomials, ring->merged.items, ring->merged.count * sizeof(Power));
}

void accumulate(Ring *ring, Accumulator *sum, const Number *left, const Number *right,
                int monomial) {
  Number *coefficient = &AT(&sum->coefficients, monomial);
  if (!number_sign(coefficient)) {
    if (sum->monomials.count == MOST_MONOMIALS)
      GIVE_UP(ring->guard, "an expansion has more than %d monomials", MOST_MONOMIALS);
    PUSH(&sum->monomials, monomial);
  }
  number_add_product(ring->guard, coefficient, left, right);
}

static void accumulate_multiple(Ring *ring, Accumulator *sum, const Number *scale, int monomial,
                                const Polynomial *polynomial) {
  spend(ring->guard, polynomial->count);
  for (int i = 0; i < polynomial->count && number_sign(scale); i++) {
    const Summand *summand = &polynomial->summands[i];
    if (number_sign(&summand->coefficient))
      accumulate(ring, sum, scale, &summand->coefficient,
                 multiply_monomials(ring, monomial, summand->monomial));
  }
}

void accumulate_product(Ring *ring, Accumulator *sum, const Number *scale,
                        const Polynomial *const *factors, int count) {
  accumulate_multiple(ring, count == 1 ? sum : &ring->inner, scale, MONOMIAL_ONE, factors[0]);
  for (int i = 1; i < count; i++) {
    Polynomial *partial = accumulator_take(ring, &ring->inner);
    polynomial_free(ring->partial);
    ring->partial = partial;
    for (int j = 0; j < partial->count; j++)
      accumulate_multiple(ring, i == count - 1 ? sum : &ring->inner,
                          &partial->summands[j].coefficient, partial->summands[j].monomial,
                          factors[i]);
  }
}

static void move_summand(Accumulator *sum, int monomial, Polynomial *polynomial) {
  Number *coefficient = &AT(&sum->coefficients, monomial);
  polynomial->summands[polynomial->count++] = (Summand){monomial, *coefficient};
  *coefficient = (Number){0};
}

Polynomial *accumulator_take(Ring *ring, Accumulator *sum) {
  size_t most = sum->monomials.count + 1;
  spend(ring->guard, 4 * (int64_t)most + 8);
  Polynomial *polynomial = reallocate(NULL, sizeof(Polynomial) + most * sizeof(Summand));
  polynomial->count = 0;
  move_summand(sum, MONOMIAL_ONE, polynomial);
  for (int i = 0; i < sum->monomials.count; i++)
    if (number_sign(&sum->coefficients.items[sum->monomials.items[i]]))
      move_summand(sum, sum->monomials.items[i], polynomial);
  sum->monomials.count = 0;
  return polynomial;
}

void accumulator_free(Accumulator *sum) {
  for (int i = 0; i < sum->monomials.count; i++)
    number_clear(&sum->coefficients.items[sum->monomials.items[i]]);
  FREE_ALL(sum->coefficients.items, sum->monomials.items);
}

void polynomial_free(Polynomial *polynomial) {
  for (int i = 0; polynomial && i < polynomial->count; i++)
    number_clear(&polynomial->summands[i].coefficient);
  free(polynomial);
}
