// Boolean gates as clauses. Constants are folded and equal gates are shared.
#pragma once

#include "core/problem/problem.h"
#include "core/support/hash_index.h"
#include "sat/trace.h"

enum { ALWAYS = 1, NEVER = -1 };

typedef enum { GATE_AND, GATE_XOR, GATE_MAJORITY } GateKind;

typedef struct {
  GateKind kind;
  Literal inputs[3];
  Literal output;
} Gate;

typedef struct {
  Cadical *cadical;
  int boolean_count;
  VECTOR(Gate) list;
  HashIndex index;
  Trace trace; // with a proof, each gate that is asked for adds its definition to the reason
} Gates;

// Takes over a solver that has no clauses yet. The proof may be NULL.
void gates_init(Gates *gates, Cadical *cadical, Proof *proof);
void gates_free(Gates *gates);

// The meaning is its term in the proof, and is ignored without one.
Literal gates_input(Gates *gates, Term meaning);
Literal gate_and(Gates *gates, Literal left, Literal right);
Literal gate_xor(Gates *gates, Literal left, Literal right);
// Whether at least two hold: the carry of an addition.
Literal gate_majority(Gates *gates, Literal first, Literal second, Literal third);
