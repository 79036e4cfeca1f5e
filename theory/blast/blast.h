// Bounded bit-blasting: each variable gets a window of values, the problem becomes a circuit, and
// the windows widen whenever CaDiCaL finds no solution in them. Only if no window cuts off a value
// that the problem allows is that a refutation.
#pragma once

#include "core/context.h"
#include "core/problem/shared_literal.h"
#include "theory/blast/counters.h"

typedef struct {
  const Problem *problem;
  Context *context;
  int paid_gates;
  int window_bits;
  bool is_exact; // the windows are the domains

  Circuit circuit;
  Counters counters;
  VECTOR(Word) monomials;
  VECTOR(Word) parts; // of the sum being encoded
  VECTOR(Word) sides; // by form, twice, once needed: its positive part, and the rest negated
  IntVector literals; // by Boolean of the problem
  VECTOR(SharedLiterals) imports;
  int encoded_imports;
  Assignment solution;
} Blast;

// Whether all variables are integers and all numbers fit machine words.
bool blast_applies(const Problem *problem);
// The parts keep the address of `blast`.
void blast_init(Blast *blast, const Problem *problem, Context *context);
void blast_free(Blast *blast);
// Adds a clause that keeps the problem satisfiable, to this circuit and to later ones.
void blast_import(Blast *blast, const SharedLiterals *clause);
// A count that grows with each refuted window, and with each gate that CaDiCaL fixes or eliminates.
uint64_t blast_progress(const Blast *blast);
// Searches in ever wider windows, and gives up when the circuit would be too large.
Outcome blast_run(Blast *blast);
