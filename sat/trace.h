// Carries the clauses that CaDiCaL derives into a proof.
#pragma once

#include "core/problem/problem.h"
#include "core/proof/proof.h"
#include "sat/cadical.h"

// A zeroed one has no proof.
typedef struct {
  Proof *proof;
  Reason reason;      // of the next lemma; one that is linear needs none
  IntVector meanings; // by Boolean, once known
  // Gives the meaning of a Boolean that has not been set. One that has none is false, as a guard is
  // in the end.
  Term (*ask)(void *client, int boolean);
  void *client;
  IntVector steps; // by id of clause
  IntVector clause, premises;
} Trace;

// CaDiCaL keeps the address of `trace`.
void trace_start(Trace *trace, Cadical *cadical, Proof *proof);
void trace_free(Trace *trace);

Term trace_meaning(Trace *trace, Literal literal);
// Before the literal is in any clause.
static inline void trace_set_meaning(Trace *trace, Literal literal, Term meaning) {
  int_map_set(&trace->meanings, literal_boolean(literal), term_not_if(meaning, literal < 0));
}

// Gives the reason to this lemma, if there is one.
void trace_lemma(Trace *trace, const Literal *literals, int count);
