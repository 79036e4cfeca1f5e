// The theory solver of CDCL(T): the simplex and the congruence closure during search, and products,
// integers and their combination once every Boolean has a value.
#pragma once

#include "theory/arithmetic/bound_propagation.h"
#include "theory/euf/euf.h"
#include "theory/integer/integer.h"
#include "theory/nonlinear/products.h"

typedef struct {
  const Problem *problem;
  LraSolver lra;
  Propagator propagator;
  IntegerSolver integers;
  Products products;
  Congruence congruence;
  bool propagates; // bounds. That does not pay among the many atoms of product lemmas or cuts.
  Assignment candidate;
  RationalVector values; // by structural variable of the simplex
  CharVector suspects;   // by variable: a product on which a false clause depends
} Arithmetic;

// Loads the problem into `sat`. The parts keep the address of `arithmetic`.
void arithmetic_init(Arithmetic *arithmetic, Sat *sat, const Problem *problem,
                     Enforcement enforcement);
void arithmetic_free(Arithmetic *arithmetic);

// Under a partial assignment: answers the new part of the trail with a conflict or implications.
void arithmetic_propagate(Arithmetic *arithmetic);
void arithmetic_backtrack(Arithmetic *arithmetic);

// Sets the variables and Booleans of `candidate` from the simplex and the trail.
void arithmetic_read_candidate(Arithmetic *arithmetic);

// Under a full assignment: says whether `candidate` now solves the problem. If not, there is a new
// lemma, or time has run out, or the values have grown too long to go on.
bool arithmetic_check_complete(Arithmetic *arithmetic);

// Whether the literal holds in the context's witness.
bool arithmetic_witnesses(const Arithmetic *arithmetic, Literal literal);
