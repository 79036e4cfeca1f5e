// States what follows from what among the terms of another store than the proof's.
//
// A notary collects a reason, and the next statement takes it. Every function but the first three
// does nothing for a NULL notary, so that its caller need not ask whether there is a proof.
#pragma once

#include "core/proof/proof.h"
#include "core/terms/copier.h"

typedef struct Notary {
  Proof *proof;
  Copier copier;
  Reason reason;
  IntVector children;
} Notary;

// It keeps the address of `notary`.
void notary_init(Notary *notary, Proof *proof, const Terms *terms);
void notary_free(Notary *notary);
// The proof's term for this one. A variable that is not bound becomes a symbol of the problem.
Term notary_term(Notary *notary, Term term);

// Has a term that has not been used yet stand for one of the proof's.
void notary_bind(Notary *notary, Term term, Term meaning);
// Has a new variable stand for a term of its own store.
void notary_name(Notary *notary, Term variable, Term term);

// These cite what has been stated, if it has.
void notary_cite(Notary *notary, Term formula);
void notary_cite_equality(Notary *notary, Term left, Term right);
// The reason takes the defining clauses of the term.
void notary_open(Notary *notary, Term term);
// Only the one by which a conjunction implies the conjunct in this place.
void notary_open_conjunct(Notary *notary, Term conjunction, int place);
// The reason takes it that equal operands give these two equal values, if they have one operator.
void notary_compare(Notary *notary, Term left, Term right);

void notary_state(Notary *notary, Term formula);
// Of two numbers or two formulas.
void notary_state_equality(Notary *notary, Term left, Term right);
// Those of formulas that have been stated, to any depth.
void notary_state_conjuncts(Notary *notary, const IntVector *formulas);
