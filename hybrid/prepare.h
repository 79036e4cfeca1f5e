// The way from formulas to a problem that the engines can search, and from its solutions back to
// models: simplification, clause form and deduction, in that order.
#pragma once

#include "core/problem/clause_form.h"
#include "core/simplify/simplify.h"

typedef enum {
  PREPARATION_READY,
  PREPARATION_REFUTED,
  PREPARATION_FAILED, // the budget expired, or a number grew too long
} Preparation;

// The caller frees `simplified` and `form`, whatever the result.
Preparation prepare(Simplified *simplified, ClauseForm *form, Terms *terms, const Term *formulas,
                    int count, Preservation preservation, Context *context);
// The steps after simplification, for a caller that keeps simplified formulas of its own.
Preparation prepare_simplified(const Simplified *simplified, ClauseForm *form);

// Fills an empty model of the formulas from a solution of the prepared problem, with values for the
// eliminated variables too. Fails like `evaluate`.
bool lift_solution(const Simplified *simplified, const ClauseForm *form, const Assignment *solution,
                   Model *model, Budget *budget);
