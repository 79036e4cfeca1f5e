// The certificate for a solver's last check.
#pragma once

#include "front/api/solver.h"

// Whether that check still stands, and refuted the assertions.
bool solver_has_refuted(const Tandem *solver);
// Fails unless it has, or if writing does.
bool solver_certify(Tandem *solver, Limits limits, TandemWriter write, void *context);
