// Terms and formulas that pin variables, functions and divisions by zero to what a model says of
// them. None is made for an array with an irrational number, or a table with an irrational result.
// What is not pinned stays free, which only makes a refutation harder.
#pragma once

#include "core/support/budget.h"
#include "core/terms/model.h"

// Appends formulas that give the term this value of the model, and says whether there are any.
bool pin_to_value(Terms *terms, const Model *model, Term term, Real value, IntVector *formulas);

// Whether the term is an application, or a division that may be by zero.
bool reads_table(const Terms *terms, Term term);
// For such a term: an ite over its operands that looks them up in the model's table. TERM_NONE if
// there is none, or the budget expires.
Term table_at(Terms *terms, const Model *model, Term term, Budget *budget);
