// The conflict graph of the choices, and its cliques. At most one choice of a clique is made, which
// is one row for the simplex. For variables that must all differ, there is a clique for each value.
#pragma once

#include "theory/tightening/choices.h"

// Initialise with `{.choices = ...}`.
typedef struct {
  Choices *choices;
  VECTOR(IntVector) neighbours; // by choice: those that cannot be made together with it
} ConflictGraph;

void conflict_graph_free(ConflictGraph *graph);
// Records that two choices, of different variables, cannot both be made.
void conflict_graph_add(ConflictGraph *graph, int left, int right);
// Adds the conflicts that the problem's clauses state about one form of two variables, as
// `x - y != 0` and `x - y <= -1 or x - y >= 1` do.
void conflict_graph_read_clauses(ConflictGraph *graph, uint64_t last_tick);
// Covers the edges greedily by cliques, and adds the row and the clauses of each.
void conflict_graph_add_cliques(ConflictGraph *graph, uint64_t last_tick);
