// Bounds that hold on both sides of a comparison. If t is x where x >= 0 and -x elsewhere, then
// t >= x and t >= -x hold everywhere. With such bounds the simplex sees at once that a sum of
// absolute values or of maxima is bounded by its parts, where the search would try every case.
#pragma once

#include "theory/arithmetic/lra_solver.h"
#include "theory/tightening/probing.h"

// Probes the inequalities of the problem, until the budget has counted to `last_tick`.
void add_envelopes(LraSolver *lra, Prober *prober, uint64_t last_tick);
