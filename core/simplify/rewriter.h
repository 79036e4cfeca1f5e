// One pass that takes terms to normal form (see polynomial.h), under the definitions and the ranges
// known when it starts.
#pragma once

#include "core/simplify/arrays.h"
#include "core/simplify/cases.h"
#include "core/simplify/simplified.h"
#include "core/terms/polynomial.h"

typedef struct {
  Simplified *simplified;
  Terms *terms;
  IntVector uses;    // by index of term, when the pass began
  IntVector results; // by index of term; a result is its own result
  IntVector stack;
  IntVector operands;
  Linear pending, leaves; // of the sum being flattened
  Polynomial polynomial;
  Cases cases;
  Stores stores;
} Rewriter;

void rewriter_init(Rewriter *rewriter, Simplified *simplified);
void rewriter_free(Rewriter *rewriter);

// The normal form. Constraints that define new variables are appended to the assertions. Returns
// TERM_NONE if time runs out or a number grows too long.
Term rewrite(Rewriter *rewriter, Term term);
