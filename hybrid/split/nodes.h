// The data of the tree that tree.h describes, and of a task on one of its nodes.
#pragma once

#include "core/problem/shared_literal.h"

#include <pthread.h>

enum { MOST_BRANCH_SHARED_LITERALS = 2 };

// What a child adds to the cube of its parent.
typedef struct {
  SharedLiteral items[MOST_BRANCH_SHARED_LITERALS];
  int count;
  bool is_hard; // it may be as hard as its parent, so it waits for a larger budget
} Branch;

typedef VECTOR(Branch) Branches;

typedef struct {
  int parent, depth;
  int length; // of its cube
  Branch branch;
  int open_children;
  IntVector core;     // the places in its cube that its closed children needed
  IntVector premises; // for a proof: the steps that have closed its children
  bool is_closed;
} TreeNode;

typedef struct {
  pthread_mutex_t lock;
  VECTOR(TreeNode) nodes;
  VECTOR(IntVector) frontier;   // by effort: a stack of nodes
  int waiting;                  // in the frontier
  VECTOR(SharedLiterals) cores; // those that may close further nodes
  int replaced_cores;
  atomic_bool is_refuted;
} Tree;

// A node in the hands of a thread. A zeroed one is ready for tree_take.
typedef struct {
  int node, depth;
  int effort;  // how often its budget has grown
  int waiting; // the nodes that were left when it was taken
  SharedLiterals cube;
  IntVector
      starts; // by branch on the way: where its shared literals start in the cube; then the end
} Task;
