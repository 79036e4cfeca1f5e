// Runs the engines on a problem, on as many threads as the options ask for. Threads share the
// problem, which nobody changes, the pool, the splitting tree, and a flag by which the first answer
// stops the rest.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"

typedef struct {
  Outcome outcome;     // OUTCOME_PAUSED if the budget expired
  const char *engine;  // after sat or unsat
  Assignment solution; // after sat; the caller frees it in any case
} Verdict;

Verdict portfolio_solve(const Problem *problem, Context *context);
