// Checks of formulas with quantifiers. Several methods take turns of growing length, since each may
// go on for ever where another is quick: the game, instances by triggers, Farkas' lemma and finite
// universes.
#pragma once

#include "core/context.h"
#include "hybrid/incremental/history.h"

// After sat, the history has the verified model.
CheckResult solve_quantified(Terms *terms, Formulas formulas, History *history, Context *context);
