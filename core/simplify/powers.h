// Powers whose exponent is not a natural number: a variable stands for each, and constraints define
// it once the exponent is known to have few values. Otherwise a power of integers becomes an
// exponential (exponentials.h).
//
// As in Z3, a power is a total function. It is 0 where it has no value of its own sort: for an even
// root of a negative number, an inverse of 0, or an inverse of sort Int that is not whole.
#pragma once

#include "core/simplify/ranges.h"

// Of numerator and denominator.
enum { HIGHEST_EXPONENT = 10000 };

typedef struct {
  Sort sort;
  Term base, exponent; // normal
  Term result;
} NamedPower;

bool is_modest_exponent(Rational exponent);
// Whether it is a number for which a power is a product.
bool is_natural_exponent(const Terms *terms, Term exponent);
// Appends the defining constraints, unsimplified. Fails if the exponent has too many values.
bool power_define(Terms *terms, const Ranges *ranges, const NamedPower *power,
                  IntVector *constraints);
