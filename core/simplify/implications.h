// The equations that a formula brings with it: its conjuncts, and what asserted binary clauses and
// ites make it imply.
#pragma once

#include "core/terms/terms.h"

typedef struct {
  Term conclusion;
  int place;    // of the assertion
  int previous; // 1 + the place of the premise's previous implication, or 0
} Implication;

typedef struct {
  const Terms *terms;
  VECTOR(Implication) list; // those whose conclusion is an equation or a conjunction
  IntVector latest;         // by premise, negations too: 1 + the place of its last implication
  IntVector reached;
  IntVector used; // the places of the assertions that searches have followed; the owner clears it
} Implications;

void implications_init(Implications *implications, const Terms *terms, const IntVector *assertions);
void implications_free(Implications *implications);

// NULL if the premise has none.
static inline const Implication *implications_last(const Implications *implications, Term premise) {
  int place = int_map_get(&implications->latest, premise);
  return place ? &implications->list.items[place - 1] : NULL;
}

// Replaces `equations` by those that a short search finds.
void implied_equations(Implications *implications, Term premise, IntVector *equations);
