// Simplification of a set of assertions, and the way back from its models.
//
// Rounds alternate between rewriting to normal form and reading new facts off the result: bounds of
// variables, and equations that define one. The outcome is satisfiable exactly if the input is,
// unless it is relaxed.
#pragma once

#include "core/context.h"
#include "core/simplify/divisions.h"
#include "core/simplify/ranges.h"

enum { HIGHEST_TERM_DEGREE = 1000000 };

typedef struct {
  Terms *terms;
  Context *context;
  // In the end: normal, free of eliminated variables and divisions, and just TERM_FALSE if refuted.
  IntVector assertions;
  IntVector definitions; // by ordinal: the term that replaced the variable, if any; no cycles
  Ranges ranges;
  Divisions divisions;
  int lifting_limit; // the size of the term store at which atoms stop being pushed into ites
  bool too_large;    // a number or a degree exceeded its limit
  // Divisions by zero must agree pair by pair. Of many, a relaxed outcome ties only neighbours, so
  // that its models may be none of the input.
  bool may_relax, is_relaxed;
} Simplified;

// Fails if time runs out or a number grows too long. Either way the result must be freed.
bool simplify(Simplified *simplified, Terms *terms, const Term *assertions, int count,
              bool may_relax, Context *context);
void simplified_free(Simplified *simplified);

// Extends a model of the simplified assertions to one of the input. Fails like `evaluate`.
bool simplified_extend_model(const Simplified *simplified, Model *model, Budget *budget);
