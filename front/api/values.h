// Reading the model of the last check.
#pragma once

#include "front/api/solver.h"

// Must come before the model is read. Some clients fail on long numbers, so the first call after a
// check spends a bounded effort on finding a model without any. A check whose model nobody reads
// pays nothing for that.
void solver_shorten_model(Tandem *solver);
// Borrows the value of a term in the model.
bool solver_evaluate(Tandem *solver, Term term, Real *value);
