// Decides whether the rewriter expands every read of a store into an ite.
//
// Expansion removes the stores that are only read, and a refutation then takes one short step for
// each store, where a lemma of the theory would list the whole chain. But it may make a term for
// each pair of a store and an index, so it is done only where those pairs are few.
#pragma once

#include "core/simplify/simplified.h"

// Says whether it has turned expansion on.
bool decide_to_expand_reads(Simplified *simplified);
