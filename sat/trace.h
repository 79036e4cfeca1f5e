// Carries the clauses that CaDiCaL derives into a proof.
#pragma once

#include "core/problem/problem.h"
#include "core/proof/proof.h"
#include "sat/cadical.h"

// A zeroed one has no proof.
typedef struct {
  Proof *proof;
  Reason reason;      // of the next lemma; one that is linear needs none
  IntVector meanings; // by Boolean. One that has none is false, as a guard is in the end.
  IntVector steps;    // by id of clause
  IntVector clause, premises;
} Trace;

// CaDiCaL keeps the address of `trace`.
void trace_start(Trace *trace, Cadical *cadical, Proof *proof);
void trace_free(Trace *trace);

static inline Term trace_meaning(const Trace *trace, Literal literal) {
  Term meaning = int_map_get(&trace->meanings, literal_boolean(literal));
  return term_not_if(meaning ? meaning : TERM_FALSE, literal < 0);
}
// Before the literal is in any clause.
static inline void trace_set_meaning(Trace *trace, Literal literal, Term meaning) {
  int_map_set(&trace->meanings, literal_boolean(literal), term_not_if(meaning, literal < 0));
}

// The next lemma is valid, but has no reason.
static inline void trace_trust(Trace *trace, Topic topic) {
  trace->reason.is_trusted = true;
  trace->reason.topic = topic;
}

// Gives the reason to this lemma, if there is one.
void trace_lemma(Trace *trace, const Literal *literals, int count);
