// The formulas and goals of an optimisation as one problem.
//
// Each goal gets a new variable that is at least its term. Since nothing bounds that variable from
// above, no simplification removes it, and an upper bound on it also bounds the term.
#pragma once

#include "core/problem/clause_form.h"
#include "hybrid/check.h"
#include "hybrid/optimise/goals.h"
#include "hybrid/optimise/target.h"

typedef struct {
  Simplified simplified;
  ClauseForm form;
  VECTOR(Target) targets; // by goal
  bool is_refuted;
} Formulation;

// Fails if time runs out or a number grows too long. Either way the result must be freed.
bool formulation_init(Formulation *formulation, const CheckRequest *request, Goals *goals,
                      Context *context);
void formulation_free(Formulation *formulation);
