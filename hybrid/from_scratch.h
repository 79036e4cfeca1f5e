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
// Whether a search that logs may miss an answer that another finds at once. It has no lemmas on
// exponentials, and lifts an atom over a chain of ites one at a time, where another takes it whole.
bool is_hindered_by_logging(const Terms *terms, const Term *formulas, int count);
// As solve_from_scratch, for formulas that fit. It states them and all its steps to the proof.
CheckResult solve_and_log(Terms *terms, const Term *formulas, int count, Context *context,
                          struct Proof *proof, Model *model);
