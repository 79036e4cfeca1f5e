// A search for large, easy formulas that takes in only the conjuncts which its candidate breaks.
// The others are never rewritten, encoded or given a row.
#pragma once

#include "hybrid/incremental/history.h"

// Starts from the history's model and, with sat, leaves a candidate there. It gives up on a formula
// of few conjuncts, and once it needs more than a small part of them or some real search.
Outcome lazy_search(History *history, Formulas formulas, Context *context);
