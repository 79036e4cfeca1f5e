// What WalkSMT does before it walks.
#pragma once

#include "hybrid/engines/walksmt/state.h"

// Section 4.1: loads the clauses, with initial propagation and static learning under the PL option.
void walksmt_prepare(WalkSmt *search, const Problem *problem);
