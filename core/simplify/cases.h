// Chains of ite that compare one term with different constants, as a program counter's next value
// does. Their conditions exclude each other, so an atom over the chain needs only the arms in which
// it can hold, where lifting it ite by ite would repeat every earlier condition for each constant.
#pragma once

#include "core/terms/terms.h"

typedef struct {
  Term condition, branch;
} Arm;

// A zeroed one is ready for use.
typedef struct {
  IntVector equations; // by formula, negations too: a normal equation that is equivalent to it
  IntVector seen_in;   // by index of equation: the last reading that met it
  int readings;
  IntVector operands;

  // The chain last read. It has the value of `rest` if no condition holds.
  VECTOR(Arm) arms;
  Term rest;
} Cases;

void cases_free(Cases *cases);

// Records that a formula is what became of a normal equation.
void cases_note(Cases *cases, const Terms *terms, Term formula, Term equation);

// Reads the arms of an ite, of which there is at least one.
void cases_read(Cases *cases, const Terms *terms, Term ite);

// The value of the chain last read, once formulas have replaced its branches and its rest.
Term cases_join(Cases *cases, Terms *terms);
