// Why a node of the tree is closed, for a proof: the cores of its children, whose branches cover
// it. A search with a proof has one thread.
#pragma once

#include "hybrid/split/tree.h"

// A zeroed one is empty.
typedef struct {
  VECTOR(IntVector) premises; // by node: the steps that have closed its children
} Covering;

void covering_free(Covering *covering);

// After tree_close. The proof knows the clause that excludes `core`, which closed the task. States
// the one that excludes these places of the cube, for the highest node that is closed now.
void covering_close(Covering *covering, const Problem *problem, const Tree *tree, const Task *task,
                    const SharedLiterals *core, const IntVector *places);
