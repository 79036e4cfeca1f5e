// The loading of a problem that grows while the search on it lives. The SAT solver and the simplex
// have made Booleans and variables of their own by then, so the problem's get other numbers.
//
// A product is taken as a variable: a refutation holds, and a solution may not.
#pragma once

#include "theory/arithmetic/arithmetic.h"

// Initialise with `{.arithmetic = ..., .problem = ...}`, for a theory made from an empty problem.
typedef struct {
  Arithmetic *arithmetic;
  const Problem *problem;
  IntVector variables;   // by monomial: that of the simplex
  IntVector literals;    // by Boolean: that of the SAT solver, once it is needed
  CharVector is_defined; // by literal_index, for an equality
  int clause_count;      // that have been loaded
  IntVector clause;
} Extension;

void extension_free(Extension *extension);
// Between searches: loads the new applications and clauses. Fails if the budget expires.
bool extension_load(Extension *extension);
// After that: the SAT solver's literal for one of the problem. It holds whenever it is true.
Literal extension_literal(Extension *extension, Literal literal);
