#include "values.h"

void value_clear(Value *value) {
  number_clear(&value->low);
  number_clear(&value->high);
  *value = (Value){0};
}

void arithmetic_free(Arithmetic *arithmetic) {
  value_clear(&arithmetic->operand);
  value_clear(&arithmetic->product);
  number_clear(&arithmetic->corner);
}

void value_set(Value *value, const Number *number) {
  value_clear(value);
  number_copy(&value->low, number);
}

void value_copy(Value *value, const Value *other) {
  if (value == other)
    return;
  value_clear(value);
  *value = *other;
  value->low = value->high = (Number){0};
  number_copy(&value->low, &other->low);
  number_copy(&value->high, &other->high);
}

static void make_interval(Value *value) {
  if (value->roots)
    return;
  number_copy(&value->high, &value->low);
  value->numerator_bits = (double)mpz_sizeinbase(mpq_numref(VIEW(&value->low)), 2);
  value->denominator_bits = (double)mpz_sizeinbase(mpq_denref(VIEW(&value->low)), 2);
}

// Prepares an operation on intervals, and returns its second operand. NULL if there is a hole.
static Value *combine(Arithmetic *arithmetic, Value *value, const Value *other) {
  if (value->hole || other->hole) {
    value->hole = value->hole ? value->hole : other->hole;
    return NULL;
  }
  value_copy(&arithmetic->operand, other);
  make_interval(&arithmetic->operand);
  make_interval(value);
  value->roots |= other->roots;
  return &arithmetic->operand;
}

// Keeps the ends short. They move outwards.
static void round_ends(Arithmetic *arithmetic, Value *value) {
  for (int is_high = 0; is_high <= 1; is_high++) {
    Number *end = is_high ? &value->high : &value->low;
    number_shift(end, arithmetic->precision);
    number_round_down(end);
    number_add_product(arithmetic->guard, end, WORD(is_high), WORD(1));
    number_shift(end, -arithmetic->precision);
  }
}

void value_multiply(Arithmetic *arithmetic, Value *product, const Value *other) {
  if (!product->roots && !other->roots && !other->hole) {
    number_multiply(arithmetic->guard, &product->low, &other->low);
    return;
  }
  Value *factor = combine(arithmetic, product, other), *before = &arithmetic->product;
  if (!factor)
    return;
  value_copy(before, product);
  for (int i = 0; i < 4; i++) {
    Number *corner = &arithmetic->corner;
    number_copy(corner, i / 2 ? &before->high : &before->low);
    number_multiply(arithmetic->guard, corner, i % 2 ? &factor->high : &factor->low);
    if (i == 0 || number_compare(corner, &product->low) < 0)
      number_copy(&product->low, corner);
    if (i == 0 || number_compare(corner, &product->high) > 0)
      number_copy(&product->high, corner);
  }
  product->numerator_bits += factor->numerator_bits;
  product->denominator_bits += factor->denominator_bits;
  round_ends(arithmetic, product);
}

void value_add(Arithmetic *arithmetic, Value *sum, const Number *factor, const Value *other) {
  if (!sum->roots && !other->roots && !other->hole) {
    number_add_product(arithmetic->guard, &sum->low, factor, &other->low);
    return;
  }
  const Value *summand = combine(arithmetic, sum, other);
  if (!summand)
    return;
  bool flips = number_sign(factor) < 0;
  number_add_product(arithmetic->guard, &sum->low, factor, flips ? &summand->high : &summand->low);
  number_add_product(arithmetic->guard, &sum->high, factor, flips ? &summand->low : &summand->high);
  // a/b + (p/q)(c/d) is (aqd + pcb)/(bqd).
  double p = (double)mpz_sizeinbase(mpq_numref(VIEW(factor)), 2);
  double qd = (double)mpz_sizeinbase(mpq_denref(VIEW(factor)), 2) + summand->denominator_bits;
  double aqd = sum->numerator_bits + qd, pcb = p + summand->numerator_bits + sum->denominator_bits;
  sum->numerator_bits = 1 + (aqd > pcb ? aqd : pcb);
  sum->denominator_bits += qd;
  round_ends(arithmetic, sum);
}

void value_invert(Value *value) {
  if (value->roots) {
    *value = (Value){NULL,
                     value->roots,
                     value->high,
                     value->low,
                     value->denominator_bits,
                     value->numerator_bits};
    number_invert(&value->high);
  }
  number_invert(&value->low);
}

// Whether its size is surely below 2 to the -bits.
static bool is_tiny(const Number *number, double bits) {
  mpq_srcptr value = VIEW(number);
  return !mpq_sgn(value) || (double)mpz_sizeinbase(mpq_numref(value), 2) + 1 + bits <=
                                (double)mpz_sizeinbase(mpq_denref(value), 2);
}

int value_sign(const Arithmetic *arithmetic, Value *value) {
  if (value->hole)
    return UNDECIDED;
  if (!value->roots || number_sign(&value->low) == number_sign(&value->high))
    return number_sign(&value->low);
  double degree = 1;
  for (int group = 0; group < ROOT_GROUPS; group++)
    if (value->roots >> group & 1)
      degree *= arithmetic->degrees[group];
  double bits = value->denominator_bits + (degree - 1) * value->numerator_bits;
  if (is_tiny(&value->low, bits) && is_tiny(&value->high, bits))
    return 0;
  value->hole = "algebraic";
  return UNDECIDED;
}
