// The literals of a projection as conditions on the signs of polynomials. The variables of those
// are its *coordinates*: the terms that are no sums, products or numbers. The model is a sample
// point among them.
#pragma once

#include "core/cells/sample.h"
#include "core/projection/system.h"

typedef VECTOR(Condition) Conditions;

typedef struct {
  System *system;
  Polynomials store;
  Sample sample;
  Conditions conditions; // each holds at the sample
  IntVector others;      // the literals that have no target, or compare no numbers
  IntVector coordinates; // by variable of the store: its term
  IntVector
      is_held; // by index of term: whether it is within a coordinate or one of the other literals
  IntVector places;          // by index of term: 1 + the place of its expansion
  VECTOR(Linear) expansions; // over the store's monomials
  bool is_too_large;
} Space;

void space_init(Space *space, System *system);
void space_free(Space *space);

// The variable of a coordinate. A new one can be made only before space_read.
int space_coordinate(Space *space, Term term);
// Reads the system's literals, to which it adds those that decide ites and define quotients. It
// fails if a polynomial is too large.
bool space_read(Space *space);
// Whether the results so far are void.
bool space_has_failed(Space *space);

// Whether the variable is a target that occurs only in the polynomials of the conditions.
bool space_is_free(Space *space, int variable);
Term space_literal(Space *space, Condition condition);
