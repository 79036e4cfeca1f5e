// The reasons for replacing a block by its projection.
#pragma once

#include "core/simplify/blocks.h"
#include "core/simplify/simplified.h"

// States that the block's assertions imply `result`, the disjunction of its cases' projections.
// There is a proof logger, and the cases are in the order of dnf_append_case.
void state_projected_block(Simplified *simplified, const Dnf *dnf, const Block *block,
                           const BlockCases *cases, Term result);
