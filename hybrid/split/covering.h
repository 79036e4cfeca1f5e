// Why a node of the tree is closed, for a proof: the cores of its children, whose branches cover
// it.
#pragma once

#include "hybrid/split/nodes.h"

// The caller has the tree's lock, and has closed the task. The proof knows the clause that excludes
// `core`, which did that. States the one that excludes these places of the cube, for the highest
// node that is closed now.
void covering_close(Tree *tree, const Problem *problem, const Task *task,
                    const SharedLiterals *core, const IntVector *places);
