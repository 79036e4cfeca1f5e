// The split that the tree would make at the root of a problem, said in the input's terms.
#pragma once

#include "hybrid/cluster/vocabulary.h"

// Calls `propose` as a ClusterTask describes, unless the budget expires. Fails if the problem is
// refuted on the way.
bool propose_split(Vocabulary *vocabulary, Context *context,
                   void (*propose)(void *client, const IntVector *formulas, bool is_hard),
                   void *client);
