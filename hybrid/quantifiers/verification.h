// The truth of formulas with quantifiers in a model.
//
// An existential quantifier counts as true if its body is, at the values that the model has for its
// variables. It counts as false only if a fresh game refutes it, with everything that is free in it
// pinned to the model. The formula around it is then evaluated exactly.
#pragma once

#include "core/context.h"
#include "hybrid/incremental/history.h"
#include "hybrid/quantifiers/prenex.h"

// Answers sat if the history's model, which a game on this prenex form has found, satisfies the
// formula.
CheckResult verify_quantified(const Prenex *prenex, Term formula, History *history,
                              Context *context, const char *engine);

// The term with a truth value in the place of each outermost quantifier, for which it plays games;
// TERM_NONE if one of those stays open.
Term decide_quantifiers(Terms *terms, Term term, const Model *model, Context *context);
