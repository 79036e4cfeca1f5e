// Difference logic: where every bound is on a variable or on the difference of two, a check needs
// no tableau. A bound is an edge, the values are a potential that each new edge repairs, and a
// conflict is a negative cycle (Cotton and Maler).
//
// The graph works on the bounds and values of a simplex whose slacks all stay dormant.
#pragma once

#include "theory/simplex/feasibility.h"

// value[ends[UPPER]] - value[ends[LOWER]] <= weight. A move of ends[side] toward that side may have
// to take the other end along.
typedef struct {
  int ends[2];
  DeltaRational weight;
} Edge;

typedef struct {
  IntVector edges[2];  // by Side: those of which it is that end
  DeltaRational shift; // how far the repair under way moves it
  int reason;          // the edge that asked for that
  bool is_reached, is_queued;
} Vertex;

typedef struct {
  Simplex *simplex; // NULL if the graph is not in use
  VECTOR(Vertex) vertices;
  VECTOR(Edge) edges; // by bound
  IntVector reached, queue;
  IntVector cycle;
} DifferenceGraph;

// The graph may be used for as long as every slack with a bound is the difference of two variables.
void difference_graph_init(DifferenceGraph *graph, Simplex *simplex);
// Frees the graph and marks it as not in use, so that the simplex takes over.
void difference_graph_free(DifferenceGraph *graph);

// Does the work of simplex_check while the graph is in use.
SimplexStatus difference_graph_check(DifferenceGraph *graph);
