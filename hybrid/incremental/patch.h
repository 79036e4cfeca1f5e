// Local search from the last model, on the new formulas alone. Every value that the model's
// evaluation has used stays, so the older formulas need no second look and the cost is that of the
// change. A path condition mostly grows in this way: each step defines new variables from old ones.
#pragma once

#include "hybrid/incremental/history.h"

// Says whether the new formulas are so small a part of the whole that a patch would pay.
bool patch_applies(const History *history, Formulas formulas);
// Gives the unused variables of the new formulas values that should satisfy them, if it finds any.
void patch_model(History *history, Formulas formulas, Context *context);
