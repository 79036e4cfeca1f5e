// The values of a search over the reals, as exact rationals. Variables only take values that fit
// machine words.
#pragma once

#include "sls/walk/incidence.h"

typedef struct {
  int variable;
  Rational value; // never big
} RealMove;

typedef struct {
  Walk *walk;
  const Incidence *incidence;
  RationalVector monomials, forms;
  RationalVector best;    // by monomial
  IntVector changed;      // variables moved since the best point
  CharVector has_changed; // by monomial

  // What the move last tried would do.
  RationalVector changes; // by monomial
  RationalVector sums;    // by place among the variable's slices
  IntVector flips;

  RationalVector coefficients; // from real_values_restrict, by degree
} RealValues;

void real_values_init(RealValues *values, Walk *walk, const Incidence *incidence);
void real_values_free(RealValues *values);

// Whether the value is short enough for a variable to take. The paper has no such limit, but
// denominators would otherwise grow without end.
bool is_modest_value(Rational value);

// As `reset` in numbers.h.
void real_values_reset(RealValues *values, const Assignment *initial);
// Works out what the move would do, in `changes`, `sums` and `flips`, without making it.
void real_values_try(RealValues *values, RealMove move);
void real_values_move(RealValues *values, RealMove move);
void real_values_keep_best(RealValues *values);

// Writes the slice's form less `bound` as a polynomial in its variable, and returns the degree.
int real_values_restrict(RealValues *values, const Slice *slice, Rational bound);
