// Explains why a variable has no value left. The explanation consists of its constraints, and of
// conditions on the assigned variables under which those leave it none.
//
// The general route projects the constraints and describes one cylindrical cell around the sample
// (Jovanovic and de Moura). The projection is Collins's, cut short by the sample: coefficients and
// principal subresultant coefficients are taken until one does not vanish there. It needs only
// constant signs, so a polynomial that vanishes identically is no special case.
#pragma once

#include "theory/mcsat/explainer.h"

// Fills `premises` for the trail's empty variable. They are worthless if the sample has failed.
void explain_empty_set(Explainer *explainer);
