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

// These add a formula or an equality to the premises of the reason, if it has been stated before.
void logger_cite(ProofLogger *logger, Term formula);
void logger_cite_equality(ProofLogger *logger, Term left, Term right);
// Adds the defining clauses of the term to the reason.
void logger_open(ProofLogger *logger, Term term);
// Adds only the defining clause by which a conjunction implies its conjunct in this place.
void logger_open_conjunct(ProofLogger *logger, Term conjunction, int place);
// If the two terms have the same operator, adds their congruence clause to the reason.
void logger_compare(ProofLogger *logger, Term left, Term right);

void logger_state(ProofLogger *logger, Term formula);
// States the equality of two numbers, or the equivalence of two formulas.
void logger_state_equality(ProofLogger *logger, Term left, Term right);
// States the conjuncts, to any depth, of formulas that have been stated.
void logger_state_conjuncts(ProofLogger *logger, const IntVector *formulas);
