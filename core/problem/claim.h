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
} Claim;

typedef VECTOR(Claim) Claims;

// A longer limit is not worth passing on, and this leaves room to compute with one.
static inline bool fits_claim(Rational limit) {
  return rational_bits(limit) <= 60;
}

// The limit fits, and the variable is no product.
Claim claim_of_bound(const Problem *problem, int variable, Side side, Rational limit,
                     bool is_strict);
// An inequality over one variable becomes a bound.
Claim claim_of_literal(const Problem *problem, Literal literal);
Claim claim_negated(const Problem *problem, Claim claim);

// By the two alone.
bool claim_implies(Claim premise, Claim conclusion);
// An order in which equal claims, and only those, compare as 0.
int claim_compare(const void *left, const void *right);
// The assignment is complete and rational.
bool claim_holds(Claim claim, const Assignment *assignment);
// Records whether the clause holds in the witness, if there is one.
void claims_check(const Claims *clause, Witness *witness, const char *source);
