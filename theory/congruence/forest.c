#include "theory/congruence/forest.h"

void forest_free(Forest *forest) {
  VECTOR_FREE(&forest->nodes);
  VECTOR_FREE(&forest->unexplained);
  VECTOR_FREE(&forest->causes);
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

static int common_ancestor(Forest *forest, int left, int right) {
  ForestNode *nodes = forest->nodes.items;
  forest->stamp++;
  for (; left != NO_NODE; left = nodes[left].parent, forest->work++)
    nodes[left].visited = forest->stamp;
  while (nodes[right].visited != forest->stamp)
    right = nodes[right].parent;
  return right;
}

static void explain_edge(Forest *forest, const Applications *applications, const ForestNode *node) {
  if (node->reason) {
    VECTOR_PUSH(&forest->causes, node->reason);
    return;
  }
  const IntVector *own = &applications->items[node->application].arguments;
  const IntVector *other = &applications->items[forest->nodes.items[node->parent].application].arguments;
  for (int i = 0; i < own->count; i++)
    forest_ask(forest, own->items[i], other->items[i]);
}

void forest_explain(Forest *forest, const Applications *applications) {
  uint64_t explanation = ++forest->stamp;
  forest->causes.count = 0;
  while (forest->unexplained.count) {
    Equation pair = VECTOR_POP(&forest->unexplained);
    int top = pair.left == pair.right ? pair.left : common_ancestor(forest, pair.left, pair.right);
    for (int side = 0; side < 2; side++) {
      for (int node = side ? pair.right : pair.left; node != top; node = forest->nodes.items[node].parent, forest->work++) {
        ForestNode *state = &forest->nodes.items[node];
        if (state->explained != explanation)
          explain_edge(forest, applications, state);
        state->explained = explanation;
      }
    }
  }
}
