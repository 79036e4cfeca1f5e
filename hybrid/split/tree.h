// The tree of the splitting engine. A node stands for a cube: the shared literals on the way to it.
// The children of a node cover it, so the problem is refuted once the root is closed.
//
// A node is closed by a core, a part of its cube under which the problem has no solution. The core
// closes every other node that contains it too. Threads may share a tree.
#pragma once

#include "core/problem/shared_literal.h"
#include "core/support/budget.h"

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

void tree_init(Tree *tree);
void tree_free(Tree *tree);
void task_free(Task *task);

// Takes the newest open node of the least effort. Fails if all are taken or closed.
bool tree_take(Tree *tree, Task *task);
// Looks for a known core that the cube contains, and gives it and its places there.
bool tree_find_core(Tree *tree, const SharedLiterals *cube, SharedLiterals *core, IntVector *places,
                    Budget *budget);
// Notes a cube under which the problem has no solution.
void tree_add_core(Tree *tree, const SharedLiterals *core);

// Each task ends with one of these three. The first branch is taken first.
void tree_split(Tree *tree, const Task *task, const Branches *branches);
void tree_postpone(Tree *tree, const Task *task);
// Given a core for this problem, and its ascending places in the cube. Says whether that closed an
// ancestor too; `places` is then the core of the highest.
bool tree_close(Tree *tree, const Problem *problem, const Task *task, const SharedLiterals *core,
                IntVector *places);
