// Turns a solution of a problem into a model of the terms that the problem was made from.
#pragma once

#include "core/problem/clause_form.h"

// Sets the variables and functions that occur in the problem. The solution obeys all applications.
void solution_model(const ClauseForm *form, const Terms *terms, const Assignment *solution,
                    Model *model);
