// The proof forest of a congruence closure: the edges that caused its merges, one tree for each
// class. The path between two nodes explains why they are equal.
#pragma once

#include "core/problem/problem.h"

enum { NO_NODE = -1 };

// Why two nodes are equal: a literal, or else that they are the results of congruent applications.
typedef struct {
  int left, right;
  Literal literal;
} Equation;

typedef struct {
  int parent;                  // or NO_NODE
  Literal reason;              // of the edge to the parent
  int application;             // whose result it is, or NO_NODE
  uint64_t visited, explained; // stamps of the node and of that edge
} ForestNode;

// A zeroed one is empty.
typedef struct {
  VECTOR(ForestNode) nodes;
  VECTOR(Equation) unexplained;
  uint64_t stamp;
  IntVector causes;
  VECTOR(Equation) congruences; // the edges between applications that it went along
  int64_t work;                 // in ticks; the owner collects it
} Forest;

void forest_free(Forest *forest);
void forest_add_node(Forest *forest);

// Joins the trees of the edge's ends, in time for the depth of the left one.
void forest_link(Forest *forest, Equation edge);
void forest_cut(Forest *forest, Equation edge);

// Asks why two nodes of one tree are equal.
static inline void forest_ask(Forest *forest, int left, int right) {
  if (left != right)
    VECTOR_PUSH(&forest->unexplained, (Equation){left, right, 0});
}
// Sets `causes` to the literals that answer all that was asked, and `congruences`.
void forest_explain(Forest *forest, const Applications *applications);
