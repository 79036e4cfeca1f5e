// A set of assertions on its way through simplification, and the way back from its models.
#pragma once

#include "core/context.h"
#include "core/proof/logger.h"
#include "core/simplify/divisions.h"
#include "core/simplify/powers.h"
#include "core/terms/evaluator.h"

typedef enum {
  PREMISE_EQUALITY,   // that it equals the other term, as has been stated
  PREMISE_RANGES,     // those of its variables and ites
  PREMISE_DEFINITION, // its defining clauses
  PREMISE_SPLIT,      // that it is true or false
} PremiseKind;

// Something about a term that a step of rewriting has used.
typedef struct {
  PremiseKind kind;
  Term term, other;
} Premise;

typedef struct {
  Terms *terms;
  Context *context;
  // If set, every assertion has been stated to it, and steps that it cannot follow are left out.
  ProofLogger *logger;
  VECTOR(Premise) premises; // for the proof logger, of the present step
  // In the end: normal, free of eliminated variables and divisions, and just TERM_FALSE if refuted.
  IntVector assertions;
  IntVector definitions; // by ordinal: the term that replaced the variable, if any; no cycles
  Ranges ranges;
  Divisions divisions;
  int lifting_limit; // the size of the term store at which atoms stop being pushed into ites
  int64_t factoring_allowance; // the summands that may still be copied out of ites
  bool may_shift;              // all variables by one amount
  bool too_large;              // a number or a degree exceeded its limit
  // Nothing defines these, so if any are left, a model of the outcome may be none of the input.
  VECTOR(NamedPower) open_powers;
} Simplified;

void simplified_free(Simplified *simplified);

// Extends a model of the simplified assertions to one of the input. Fails like `evaluate`.
bool simplified_extend_model(const Simplified *simplified, Model *model, Budget *budget);
