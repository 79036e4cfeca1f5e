// Boolean gates as clauses. Constants are folded and equal gates are shared.
#pragma once

#include "core/problem/problem.h"
#include "core/support/hash_index.h"
#include "sat/cadical.h"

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
} Gates;

// Takes over a solver that has no clauses yet.
void gates_init(Gates *gates, Cadical *cadical);
void gates_free(Gates *gates);

static inline Literal gates_input(Gates *gates) {
  return ++gates->boolean_count;
}
Literal gate_and(Gates *gates, Literal left, Literal right);
Literal gate_xor(Gates *gates, Literal left, Literal right);
// Whether at least two hold: the carry of an addition.
Literal gate_majority(Gates *gates, Literal first, Literal second, Literal third);
