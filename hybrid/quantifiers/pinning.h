// Terms and formulas that pin variables, functions and divisions by zero to what a model says of
// them. None is made for a table or an array that has an irrational number. What is not pinned
// stays free, which only makes a refutation harder.
#pragma once

#include "core/support/budget.h"
#include "core/terms/model.h"

// Appends formulas that give the term this value of the model.
void pin_to_value(Terms *terms, const Model *model, Term term, Real value, IntVector *formulas);

// Whether the term is an application, or a division that may be by zero.
bool reads_table(const Terms *terms, Term term);
// For such a term: an ite over its operands that looks them up in the model's table. TERM_NONE if
// there is none, or the budget expires.
Term table_at(Terms *terms, const Model *model, Term term, Budget *budget);
