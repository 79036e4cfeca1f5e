// Simplification of a set of assertions.
//
// Rounds alternate between rewriting to normal form and reading new facts off the result: bounds of
// variables, and equations that define one. The outcome is satisfiable exactly if the input is,
// unless it has open powers.
#pragma once

#include "core/simplify/simplified.h"

enum { HIGHEST_TERM_DEGREE = 1000000 };

// What the outcome has in common with the input.
typedef enum {
  KEEP_SATISFIABILITY,
  KEEP_VALUES, // whichever the numeric variables can take together
} Preservation;

// Fails if time runs out or a number grows too long. Either way the result must be freed.
bool simplify(Simplified *simplified, Terms *terms, const Term *assertions, int count,
              Preservation preservation, Context *context);

// Likewise, for the outcome of `parent` together with further assertions, which may mention the
// variables that it eliminated. The parent has no divisions, and the child extends models for both.
// The outcome is equivalent, given the definitions, and has no new variable.
bool specialise(Simplified *child, const Simplified *parent, const Term *assertions, int count);
