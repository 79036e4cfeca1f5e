// The last model, mended by local search on the new formulas alone. Every value that the verified
// assertions have read stays, so those need no second look and the cost is that of the change. A
// path condition mostly grows in this way: each step defines new variables from old ones.
//
// If that fails, the newest verified assertions are given up and solved along with the new
// formulas. The last resort is to move old variables too, and to see which assertions that breaks.
#pragma once

#include "hybrid/incremental/history.h"

// Sat if the last model satisfies the formulas, which are as for history_verify_changes. With
// `may_patch` it may change that model, where the new formulas are a small part of the store.
CheckResult reuse_last_model(History *history, Formulas formulas, bool may_patch, Context *context);
