// Solving from nothing: simplification of all formulas together, and then the engines.
#pragma once

#include "core/context.h"
#include "core/terms/model.h"
#include "hybrid/answer.h"

// With sat, it fills an empty model, which is still to be verified. It leaves new terms behind.
CheckResult solve_from_scratch(Terms *terms, const Term *formulas, int count, Context *context,
                               Model *model);

struct Proof;

// Whether a proof can have these formulas. Its format has no quantifiers, and knows `distinct` only
// as pairs.
bool fits_proof(const Terms *terms, const Term *formulas, int count);
// Whether a power of integers has an exponent that is no number. A search that logs has no lemmas
// about such a power, so it may fail where another would not.
bool has_exponential(const Terms *terms, const Term *formulas, int count);
// As solve_from_scratch, for formulas that fit. It states them and all its steps to the proof.
CheckResult solve_and_log(Terms *terms, const Term *formulas, int count, Context *context,
                          struct Proof *proof, Model *model);
