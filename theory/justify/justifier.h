// Works out how a lemma follows from its reason, in the rules of the certificate's format.
//
// It refutes the negated lemma by DPLL over the premises, with linear arithmetic over the true
// atoms and the hinted products. Where that finds a model instead, it takes in more: the two sides
// of a disequality, the definitions of the nearest terms, and splits of integers.
#pragma once

#include "core/proof/proof.h"
#include "theory/justify/dpll.h"
#include "theory/justify/farkas.h"

typedef struct {
  Term literal, factor;
  int hypotheses[2][2]; // by which of the two are false: 2 + that of the product, once it is sought
} Hint;

// Initialise with justifier_init.
typedef struct {
  Proof *proof;
  Context *context;
  Dpll dpll;
  Farkas farkas;
  VECTOR(Hint) hints;
  IntVector reached;    // terms, the nearest first
  int next_reached;     // those before this one have been opened
  int opened;           // how many of them have definitions
  IntVector marks;      // by index of term
  IntVector hypotheses; // by literal: 2 + its own, once it has been looked for
  IntVector broken;     // the equations that the trail denies, and the simplex satisfies
  IntVector clause, operands;
} Justifier;

void justifier_init(Justifier *justifier, Proof *proof, Context *context);
void justifier_free(Justifier *justifier);

// The proof's journal is mapped. The caller frees the derivation, which is empty if the lemma took
// too long or does not follow.
Derivation justify(Justifier *justifier, const StepRecord *lemma);
