// A problem as a graph with labelled edges, whose automorphisms are symmetries of the problem.
//
// The vertices are the monomials, which come first; each form and its negative; the literals; and
// the clauses. A label is exact, so equal labels mean the same.
#pragma once

#include "core/problem/problem.h"

typedef struct {
  int from, to, label;
} Edge;

typedef struct {
  IntVector kinds; // by vertex
  IntVector
      origins; // by vertex of a literal or a clause: that literal, or the place of that clause
  IntVector literals; // by literal_index: 1 + its vertex, if it has one
  IntVector clauses;  // by place: its vertex
  VECTOR(Edge) edges;
} Graph;

void graph_init(Graph *graph, const Problem *problem);
void graph_free(Graph *graph);

// `image` has a vertex for each vertex.
bool graph_is_automorphism(const Graph *graph, const int *image);
