// Conversions between Rational and FLINT's integers.
#pragma once

#include "core/numbers/rational.h"

#include <flint/fmpz.h>

static inline void rational_set_fmpz(Rational *result, const fmpz *value) {
  if (COEFF_IS_MPZ(*value))
    rational_set_mpz(result, COEFF_TO_PTR(*value));
  else
    rational_set(result, rational_of(*value));
}

// The rational must be an integer.
static inline void rational_get_fmpz(fmpz *result, Rational value) {
  assert(rational_is_integer(value));
  if (rational_is_big(value))
    fmpz_set_mpz(result, mpq_numref(value.big));
  else
    fmpz_set_si(result, value.numerator);
}

static inline void rational_get_fmpz_fraction(fmpz *numerator, fmpz *denominator, Rational value) {
  if (rational_is_big(value)) {
    fmpz_set_mpz(numerator, mpq_numref(value.big));
    fmpz_set_mpz(denominator, mpq_denref(value.big));
  } else {
    fmpz_set_si(numerator, value.numerator);
    fmpz_set_si(denominator, value.excess + 1);
  }
}
