// Brute force as the oracle of a pool.
#pragma once

#include "hybrid/portfolio/pool.h"
#include "tests/support/problems.h"

// In every solution of a random problem.
void expect_facts_to_hold(const Pool *pool, const Problem *problem, int seed);
