// The real relaxation of a problem: the same variables, all of them real. Over the integers, the
// negation of `f <= k` says `f >= k + 1`, which is more than it says over the reals. The relaxation
// therefore has a second atom for each such inequality, so that it loses only integrality.
#pragma once

#include "core/problem/problem.h"

// `relaxation` holds nothing yet. It gets only the unit clauses.
void real_relaxation_init(Problem *relaxation, const Problem *problem);

// The relaxation's literal for one of the problem.
Literal relaxed_literal(const Problem *problem, Literal literal);
// The other way round. A literal of the problem stays as it is.
Literal unrelaxed_literal(const Problem *problem, Literal literal);
