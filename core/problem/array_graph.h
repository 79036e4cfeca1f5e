// The weak equivalences among the arrays of a candidate, after Christ and Hoenicke (Weakly
// Equivalent Arrays, 2015).
//
// A node is an array's name, which is its value in the candidate, and a *point* is the value of an
// index. A store is an edge between two nodes, labelled with its point. Without the edges of one
// point, the graph falls into the *classes* at that point. The arrays of a class have the same
// element there, so the candidate obeys the theory if the reads in each class agree. A store counts
// as a read of its result, and a constant array as a read at every point.
//
// One depth-first search finds the classes of all points together: an edge of the tree opens a
// class at its own point, and only an edge that closes a cycle joins classes. So a chain of stores
// takes linear time.
#pragma once

#include "core/numbers/numbering.h"
#include "core/problem/problem.h"
#include "core/support/partition.h"

enum { NO_PLACE = -1 };

// A select or a store.
typedef struct {
  int array, index, element; // variables of the problem
  int source;                // for a store: the variable of the array that it changes
  int node, point;
  int source_node;            // NO_PLACE for a select
  int class;                  // the first of those that have been joined with its own
  int next, next_from_source; // the accesses that follow it in the lists of its two nodes
} Access;

typedef struct {
  int first_access, first_from_source; // of those that it is the array of, and the source of
  const Application *constant;         // one that gives this array, or NULL
  int component;
} ArrayNode;

typedef struct {
  const Application *application;
  int node;
} ConstantArray;

typedef struct {
  int component;
  int index;       // a variable whose value is the point
  bool has_root;   // else it is the part of the tree from `top` down, whose parent is `parent`
  int top, parent; // nodes
  int access;      // the one that gives its element; NO_PLACE if a constant array does, or nothing
  int element;     // the variable of that element, or NO_VARIABLE
} WeakClass;

// Its root is a constant array, if it has any.
typedef struct {
  int type, root;
  int first_class, end_class; // a class comes after that of its parent
  int element;                // of the constant array at the root, or NO_VARIABLE
} Component;

typedef struct {
  const Problem *problem;
  const Assignment *candidate;
  Numbering names, points; // the tag of a name is its type
  VECTOR(ArrayNode) nodes;
  VECTOR(Access) accesses;
  VECTOR(WeakClass) classes;
  VECTOR(Component) components;
  VECTOR(ConstantArray) constants;
} ArrayGraph;

// If the budget expires, the graph can only be freed.
void array_graph_init(ArrayGraph *graph, const Problem *problem, const Assignment *candidate,
                      Budget *budget);
void array_graph_free(ArrayGraph *graph);

// Visits the stores that have a node at either end, as `access`. Initialise with array_graph_edges.
typedef struct {
  int node, next;
  bool is_source; // of the stores that are being visited
  int access, neighbour;
} EdgeCursor;

static inline EdgeCursor array_graph_edges(const ArrayGraph *graph, int node) {
  return (EdgeCursor){.node = node, .next = graph->nodes.items[node].first_access};
}
// Fails after the last edge.
bool array_graph_next_edge(const ArrayGraph *graph, EdgeCursor *cursor);
