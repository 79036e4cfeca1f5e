// The tree of the splitting engine. A node stands for a cube: the shared literals on the way to it.
// The children of a node cover it, so the problem is refuted once the root is closed.
//
// A node is closed by a core, a part of its cube under which the problem has no solution. The core
// closes every other node that contains it too. Threads may share a tree.
#pragma once

#include "core/support/budget.h"
#include "hybrid/split/nodes.h"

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
