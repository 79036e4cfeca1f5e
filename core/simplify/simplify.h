// Simplification of a set of assertions.
//
// Each round rewrites the assertions to normal form, and then runs the passes that read new facts
// off the result, such as bounds of variables and equations that define one. The outcome is
// satisfiable exactly if the input is, unless it has open powers: those of reals whose exponent may
// take too many values to be defined case by case. docs/simplification.md describes the passes.
#pragma once

#include "core/simplify/simplified.h"

enum { HIGHEST_TERM_DEGREE = 1000000 };

// Runs only the passes that keep at least `preservation`.
// Fails if time runs out or a number grows too long. Either way the result must be freed.
bool simplify(Simplified *simplified, Terms *terms, const Term *assertions, int count,
              Preservation preservation, Context *context);

// Likewise, for the outcome of `parent` together with further assertions, which may mention the
// variables that it eliminated. The parent has no divisions, and the child extends models for both.
// The outcome is equivalent, given the definitions, and has no new variable.
bool specialise(Simplified *child, const Simplified *parent, const Term *assertions, int count);
