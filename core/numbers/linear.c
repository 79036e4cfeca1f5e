#include "core/numbers/linear.h"

#include "core/support/hash_index.h"

void linear_clear(Linear *linear) {
  FOR_EACH (summand, linear)
    rational_clear(&summand->coefficient);
  linear->count = 0;
}

void linear_free(Linear *linear) {
  linear_clear(linear);
  VECTOR_FREE(linear);
}

void linear_add(Linear *linear, Rational coefficient, int variable) {
  VECTOR_PUSH(linear, (Summand){rational_copy(coefficient), variable});
}

void linear_add_product(Linear *linear, Rational left, Rational right, int variable) {
  Summand summand = {.variable = variable};
  rational_multiply(&summand.coefficient, left, right);
  VECTOR_PUSH(linear, summand);
}

void linear_add_multiple(Linear *linear, Rational factor, const Linear *other) {
  assert(linear != other);
  VECTOR_RESERVE(linear, (int64_t)linear->count + other->count);
  FOR_EACH (summand, other)
    linear_add_product(linear, factor, summand->coefficient, summand->variable);
}

static int compare_summands(const void *left, const void *right) {
  return ((const Summand *)left)->variable - ((const Summand *)right)->variable;
}

static void sort_summands(Linear *linear) {
  if (linear->count > 16) {
    VECTOR_SORT(linear, compare_summands);
    return;
  }
  Summand *items = linear->items;
  for (int i = 1; i < linear->count; i++)
    for (int j = i; j > 0 && items[j - 1].variable > items[j].variable; j--)
      SWAP(items[j - 1], items[j]);
}

void linear_normalise(Linear *linear) {
  sort_summands(linear);
  int kept = 0;
  for (int i = 0; i < linear->count;) {
    Summand total = linear->items[i++];
    for (; i < linear->count && linear->items[i].variable == total.variable; i++) {
      rational_add(&total.coefficient, total.coefficient, linear->items[i].coefficient);
      rational_clear(&linear->items[i].coefficient);
    }
    if (!rational_is_zero(total.coefficient))
      linear->items[kept++] = total;
  }
  linear->count = kept;
}

bool linear_make_primitive_within(Linear *linear, Rational *divisor, Budget *budget) {
  assert(linear->count > 0);
  rational_clear(divisor);
  FOR_EACH (summand, linear) {
    rational_gcd(divisor, *divisor, summand->coefficient);
    if (rational_exhausts(*divisor, budget))
      return false;
  }
  if (rational_sign(linear->items[0].coefficient) < 0)
    rational_negate(divisor, *divisor);
  if (rational_is(*divisor, 1))
    return true;
  FOR_EACH (summand, linear) {
    rational_divide(&summand->coefficient, summand->coefficient, *divisor);
    if (rational_exhausts(summand->coefficient, budget))
      return false;
  }
  return true;
}

void linear_negate(Linear *linear) {
  FOR_EACH (summand, linear)
    rational_negate(&summand->coefficient, summand->coefficient);
}

Rational linear_coefficient(const Linear *linear, int variable) {
  FOR_EACH (summand, linear)
    if (summand->variable == variable)
      return summand->coefficient;
  return rational_of(0);
}

void linear_eliminate(Linear *linear, const Linear *pivot, int variable) {
  Rational factor = {0};
  rational_divide(&factor, linear_coefficient(linear, variable),
                  linear_coefficient(pivot, variable));
  if (rational_is_zero(factor))
    return;
  rational_negate(&factor, factor);
  linear_add_multiple(linear, factor, pivot);
  linear_normalise(linear);
  rational_clear(&factor);
}

uint32_t linear_hash(const Linear *linear) {
  uint32_t hash = 0;
  FOR_EACH (summand, linear)
    hash = hash_combine(hash + (uint32_t)summand->variable, rational_hash(summand->coefficient));
  return hash;
}

bool linear_equal(const Linear *left, const Linear *right) {
  if (left->count != right->count)
    return false;
  for (int i = 0; i < left->count; i++)
    if (left->items[i].variable != right->items[i].variable ||
        !rational_equal(left->items[i].coefficient, right->items[i].coefficient))
      return false;
  return true;
}

void linear_evaluate(const Linear *linear, const Rational *values, Rational *result) {
  rational_clear(result);
  FOR_EACH (summand, linear)
    rational_add_product(result, summand->coefficient, values[summand->variable]);
}
