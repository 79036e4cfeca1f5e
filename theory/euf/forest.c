#include "theory/euf/forest.h"

void forest_free(Forest *forest) {
  VECTOR_FREE(&forest->nodes);
  VECTOR_FREE(&forest->unexplained);
  VECTOR_FREE(&forest->causes);
  VECTOR_FREE(&forest->congruences);
}

void forest_add_node(Forest *forest) {
  VECTOR_PUSH(&forest->nodes, (ForestNode){.parent = NO_NODE, .application = NO_NODE});
}

// Turns the path from the left end round, so that it becomes the root of its tree.
void forest_link(Forest *forest, Equation edge) {
  for (int node = edge.left, parent = edge.right; node != NO_NODE; forest->work++) {
    ForestNode *state = &forest->nodes.items[node];
    int next = state->parent;
    state->parent = parent;
    SWAP(state->reason, edge.literal);
    parent = node;
    node = next;
  }
}

// Later links may have turned the edge round.
void forest_cut(Forest *forest, Equation edge) {
  ForestNode *left = &forest->nodes.items[edge.left], *right = &forest->nodes.items[edge.right];
  assert(left->parent == edge.right || right->parent == edge.left);
  (left->parent == edge.right ? left : right)->parent = NO_NODE;
}

// Both walk up in turn, so the time is that of the path between them, not of their depth.
static int common_ancestor(Forest *forest, int left, int right) {
  forest->stamp++;
  for (;; forest->work++) {
    if (left != NO_NODE) {
      ForestNode *node = &forest->nodes.items[left];
      if (node->visited == forest->stamp)
        return left;
      node->visited = forest->stamp;
      left = node->parent;
    }
    assert(left != NO_NODE || right != NO_NODE);
    SWAP(left, right);
  }
}

static void explain_edge(Forest *forest, const Applications *applications, const ForestNode *node) {
  if (node->reason) {
    VECTOR_PUSH(&forest->causes, node->reason);
    return;
  }
  VECTOR_PUSH(&forest->congruences, (Equation){(int)(node - forest->nodes.items), node->parent, 0});
  const IntVector *own = &applications->items[node->application].arguments;
  const IntVector *other =
      &applications->items[forest->nodes.items[node->parent].application].arguments;
  for (int i = 0; i < own->count; i++)
    forest_ask(forest, own->items[i], other->items[i]);
}

void forest_explain(Forest *forest, const Applications *applications) {
  uint64_t explanation = ++forest->stamp;
  forest->causes.count = forest->congruences.count = 0;
  while (forest->unexplained.count) {
    Equation pair = VECTOR_POP(&forest->unexplained);
    int top = common_ancestor(forest, pair.left, pair.right);
    for (int side = 0; side < 2; side++) {
      for (int node = side ? pair.right : pair.left; node != top;
           node = forest->nodes.items[node].parent, forest->work++) {
        ForestNode *state = &forest->nodes.items[node];
        if (state->explained != explanation)
          explain_edge(forest, applications, state);
        state->explained = explanation;
      }
    }
  }
}
