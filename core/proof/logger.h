// States what follows from what among the terms of another store than the proof's.
//
// A proof logger collects a reason, and the next statement takes it. Every function but the first
// three does nothing for a NULL proof logger, so that its caller need not ask whether there is a
// proof.
#pragma once

#include "core/proof/proof.h"
#include "core/terms/copier.h"

typedef struct ProofLogger {
  Proof *proof;
  Copier copier;
  Reason reason;
  IntVector children;
} ProofLogger;

// It keeps the address of `logger`.
void logger_init(ProofLogger *logger, Proof *proof, const Terms *terms);
void logger_free(ProofLogger *logger);
// The proof's term for this one. A variable that is not bound becomes a symbol of the problem.
Term logger_term(ProofLogger *logger, Term term);

// Has a term that has not been used yet stand for one of the proof's.
void logger_bind(ProofLogger *logger, Term term, Term meaning);
// Has a new variable stand for a term of its own store.
void logger_name(ProofLogger *logger, Term variable, Term term);

// These cite what has been stated, if it has.
void logger_cite(ProofLogger *logger, Term formula);
void logger_cite_equality(ProofLogger *logger, Term left, Term right);
// The reason takes the defining clauses of the term.
void logger_open(ProofLogger *logger, Term term);
// Only the one by which a conjunction implies the conjunct in this place.
void logger_open_conjunct(ProofLogger *logger, Term conjunction, int place);
// The reason takes it that equal operands give these two equal values, if they have one operator.
void logger_compare(ProofLogger *logger, Term left, Term right);

void logger_state(ProofLogger *logger, Term formula);
// Of two numbers or two formulas.
void logger_state_equality(ProofLogger *logger, Term left, Term right);
// Those of formulas that have been stated, to any depth.
void logger_state_conjuncts(ProofLogger *logger, const IntVector *formulas);
