// The expansions of numeric terms and the hypotheses of atoms, computed on demand and kept.
#pragma once

#include "polynomial.h"
#include "terms.h"

typedef struct {
  Polynomial *polynomials[2]; // a term's expansion; or the hypotheses for an atom and its negation
  Number weight;              // of the term in the sum that is being expanded
  bool is_rounded;
} Known;

typedef struct {
  Terms *terms;
  Ring ring;
  Accumulator sum;
  VECTOR(Known) known; // by term
  int64_t size;        // of all that is kept, in bytes
  IntVector pending, order;
  VECTOR(const Polynomial *) factors;
  mpq_t divisor, quotient;
} Expander;

typedef enum { IS_ZERO, IS_POSITIVE, IS_NOT_NEGATIVE } Relation;

typedef struct {
  const Polynomial *polynomial;
  Relation relation;
} Hypothesis;

void expander_start(Expander *expander, Terms *terms);
void expander_free(Expander *expander);
// Forgets all polynomials and monomials, if they have come to take much memory.
void expander_trim(Expander *expander);

const Polynomial *expand(Expander *expander, int term);
// What follows if this literal is false, rounded. No polynomial if it gives no hypothesis.
Hypothesis expand_hypothesis(Expander *expander, int literal);
bool has_whole_variables(const Expander *expander, const Polynomial *polynomial);
