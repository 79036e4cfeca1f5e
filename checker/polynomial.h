// Polynomials with rational coefficients, whose variables are terms. Monomials are numbered, so
// that a sum is formed in a dense array.
#pragma once

#include "number.h"
#include "table.h"

enum { MONOMIAL_ONE };

typedef struct {
  int variable, exponent;
} Power;

typedef struct {
  int monomial;
  Number coefficient;
} Summand;

// The first summand is the constant, and the only one that may be 0.
typedef struct {
  int count;
  Summand summands[];
} Polynomial;

typedef struct {
  VECTOR(Number) coefficients; // by monomial
  IntVector monomials;         // all whose coefficient is not 0, and perhaps others or repeats
} Accumulator;

typedef struct {
  Guard *guard;
  Table monomials; // powers by rising variable
  VECTOR(Power) merged;
  Accumulator inner;
  Polynomial *partial;
} Ring;

void ring_start(Ring *ring, Guard *guard);
void ring_free(Ring *ring);
int ring_variable(Ring *ring, int variable);
const Power *ring_powers(const Ring *ring, int monomial, int *count);

void accumulate(Ring *ring, Accumulator *sum, const Number *left, const Number *right,
                int monomial);
// Adds the product of a number and one or more polynomials.
void accumulate_product(Ring *ring, Accumulator *sum, const Number *scale,
                        const Polynomial *const *factors, int count);
// Empties the accumulator into a new polynomial.
Polynomial *accumulator_take(Ring *ring, Accumulator *sum);
void accumulator_free(Accumulator *sum);
void polynomial_free(Polynomial *polynomial);
