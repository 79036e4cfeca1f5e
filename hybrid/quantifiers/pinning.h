// Formulas that pin variables and functions to what a model says of them.
#pragma once

#include "core/terms/model.h"

// Appends a formula that gives a variable its value, or an application the result of its function's
// table at whatever its arguments are. It appends none for another term, or for an irrational
// value.
void pin_to_model(Terms *terms, const Model *model, Term term, IntVector *formulas);
// That result as an ite over the arguments; TERM_NONE if the table has an irrational number.
Term table_at(Terms *terms, const Model *model, Term application);
