// Checks of formulas with quantifiers, and the truth of such formulas in a model.
//
// A quantifier counts as true in a model if its body is, at the values that the model has for its
// variables. It counts as false only if a fresh game refutes it, with everything that is free in it
// pinned to the model. The formula around it is then evaluated exactly.
#pragma once

#include "core/context.h"
#include "hybrid/incremental/history.h"

// After sat, the history has the verified model.
CheckResult solve_quantified(Terms *terms, Formulas formulas, History *history, Context *context);

// The term with a truth value in the place of each outermost quantifier, for which it plays games;
// TERM_NONE if one of those stays open.
Term decide_quantifiers(Terms *terms, Term term, const Model *model, Context *context);
