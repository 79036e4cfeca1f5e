// The explanations of MCSat that need no cell. They keep the roots of the constraints in their
// order by the signs of a few polynomials, whose variables are not projected further. Products of
// signs can prove them.
#pragma once

#include "theory/mcsat/explainer.h"

// Whether each constraint of the cover has degree 1 at most in the empty variable, at the sample.
bool is_linear_conflict(Explainer *explainer);
// For such a conflict: Fourier-Motzkin elimination.
void explain_linear(Explainer *explainer);
// For constraints whose factors have degree 2 at most. Otherwise the sample fails, so that the
// search tries another order. Its polynomials grow faster than those of a cell, so it serves only
// a search that trusts no cell.
void explain_quadratic(Explainer *explainer);
