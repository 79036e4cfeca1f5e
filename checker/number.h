// Exact rationals that are machine words whenever they can be. A zeroed one is 0.
#pragma once

#include "support.h"

#include <gmp.h>

enum { MOST_BITS = 1 << 22 };

typedef struct {
  long word;   // the value if `big` is NULL, and else 0
  mpq_ptr big; // owned, and never an integer that fits the word
} Number;

#define WORD(value) (&(const Number){value, NULL})

// Lets GMP read any number, without allocating. The view lasts until the end of the block.
typedef struct {
  mpq_t value;
  mp_limb_t numerator, denominator;
} View;
mpq_srcptr number_view(const Number *number, View *view);
#define VIEW(number) number_view(number, &(View){.denominator = 1})

void number_set(Number *number, mpq_srcptr value);
void number_copy(Number *number, const Number *other);
void number_clear(Number *number);
int number_compare(const Number *left, const Number *right);
void number_round_down(Number *number);
void number_shift(Number *number, long bits); // multiplies it by 2 to that power
void number_invert(Number *number);           // which is not 0
void number_multiply(Guard *guard, Number *number, const Number *factor);
void number_add_big_product(Guard *guard, Number *sum, const Number *left, const Number *right);

static inline bool is_whole(mpq_srcptr value) {
  return mpz_cmp_ui(mpq_denref(value), 1) == 0;
}

static inline int number_sign(const Number *number) {
  return number->big ? mpq_sgn(number->big) : (number->word > 0) - (number->word < 0);
}

// The sum must be neither of the factors.
static inline void number_add_product(Guard *guard, Number *sum, const Number *left,
                                      const Number *right) {
  long result;
  if (sum->big || left->big || right->big ||
      __builtin_mul_overflow(left->word, right->word, &result) ||
      __builtin_add_overflow(sum->word, result, &result))
    number_add_big_product(guard, sum, left, right);
  else
    sum->word = result;
}

int64_t bits_of(mpq_srcptr value);
// Pays for an operation on these two, and gives up if its result could have over MOST_BITS.
void spend_on(Guard *guard, mpq_srcptr left, mpq_srcptr right);
