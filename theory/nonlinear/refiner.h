// What a lemma about products is made from.
#pragma once

#include "theory/nonlinear/reasons.h"

typedef struct {
  LraSolver *lra;
  const Products *products;
  const Rational *values; // by structural variable, with a number put for the infinitesimal
} Refiner;

// Adds a clause in which the literal at `place` is the product of the two inequalities that the
// others deny.
static inline void lra_add_product(LraSolver *lra, const Literal clause[3], int place) {
  reason_by_product(lra, clause, place);
  lra_add_lemma(lra, clause, 3);
}

static inline void add_product_lemma(const Refiner *refiner, const Literal clause[3], int place) {
  lra_add_product(refiner->lra, clause, place);
  refiner->lra->simplex.context->statistics->product_lemmas++;
}
