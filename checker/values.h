// The values of terms in a model: rationals, and intervals around what is computed from roots.
//
// An interval alone cannot show that a value is 0. So each also carries the bounds of Burnikel,
// Funke, Mehlhorn, Schirra and Schmitt: the value is a quotient of two algebraic integers, whose
// conjugates have at most N and D bits. If its degree is at most n, it is 0 or at least 2 to the
// -(D + (n - 1) N) in size.
#pragma once

#include "number.h"

enum { ROOT_GROUPS = 64, UNDECIDED = 2 };

// A zeroed one is 0, which is also false. True is 1.
typedef struct {
  const char *hole; // the kind of reason for which it is not known, or NULL
  uint64_t roots;   // a bit for each group of roots that it comes from; with none it is just `low`
  Number low, high;
  double numerator_bits, denominator_bits;
} Value;

typedef struct {
  Guard *guard;
  long precision;              // the ends of intervals have so many bits after the point
  double degrees[ROOT_GROUPS]; // the product of those of the group's roots
  Value operand, product;
  Number corner;
} Arithmetic;

void arithmetic_free(Arithmetic *arithmetic);
void value_set(Value *value, const Number *number);
void value_copy(Value *value, const Value *other);
void value_clear(Value *value);

void value_add(Arithmetic *arithmetic, Value *sum, const Number *factor, const Value *other);
void value_multiply(Arithmetic *arithmetic, Value *product, const Value *other);
// Its sign must be 1 or -1.
void value_invert(Value *value);
// -1, 0, 1, or UNDECIDED, which also makes a hole of the value.
int value_sign(const Arithmetic *arithmetic, Value *value);
