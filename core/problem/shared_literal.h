// A statement about a problem that every engine understands: one of its literals, or a bound on one
// of its variables. Cubes and shared clauses are made of these.
#pragma once

#include "core/problem/witness.h"

// It owns nothing. Fields that its kind does not use are 0.
typedef struct {
  Literal literal; // 0 for a bound
  int variable;
  Side side;
  bool is_strict; // never for an integer variable
  Rational limit;
} SharedLiteral;

typedef VECTOR(SharedLiteral) SharedLiterals;

// A longer limit is not worth passing on, and this leaves room to compute with one.
static inline bool fits_shared_literal(Rational limit) {
  return rational_bits(limit) <= 60;
}

// The limit fits, and the variable is no product.
SharedLiteral shared_literal_of_bound(const Problem *problem, int variable, Side side,
                                      Rational limit, bool is_strict);
// An inequality over one variable becomes a bound.
SharedLiteral shared_literal_of_literal(const Problem *problem, Literal literal);
SharedLiteral shared_literal_negated(const Problem *problem, SharedLiteral shared);

// By the two alone.
bool shared_literal_implies(SharedLiteral premise, SharedLiteral conclusion);
// An order in which equal shared literals, and only those, compare as 0.
int shared_literal_compare(const void *left, const void *right);
// The assignment is complete and rational.
bool shared_literal_holds(SharedLiteral shared, const Assignment *assignment);
// Records whether the clause holds in the witness, if there is one.
void shared_literals_check(const SharedLiterals *clause, Witness *witness, const char *source);
