// Evaluates the problem's terms in a model, exactly or not at all.
#pragma once

#include "roots.h"
#include "scope.h"
#include "values.h"

typedef struct {
  Terms *terms;
  const Scope *scope;
  IntVector bodies;     // by symbol: its value or definition, or 0
  int tables[OP_APPLY]; // by operator: the symbol of a function for where it has no value
  int variable;         // the x of `root-obj`

  Arithmetic arithmetic;
  Expander expander;
  VECTOR(Root) roots;
  VECTOR(Value) values;    // by term
  VECTOR(long) precisions; // likewise: at which one it has been evaluated
  IntVector order, body_order;
  const int *arguments; // while a body is being evaluated
  Value scratch;
} Evaluator;

// Starts a zeroed one.
void evaluator_start(Evaluator *evaluator, Terms *terms, const Scope *scope);
void evaluator_free(Evaluator *evaluator);
// At the arithmetic's precision. Fails if a symbol has no value.
const Value *evaluate(Evaluator *evaluator, int literal);
