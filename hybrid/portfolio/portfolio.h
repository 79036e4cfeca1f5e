// Runs the engines on a problem, on as many threads as the options ask for. Threads share the
// problem, which nobody changes, the pool, the splitting tree, and a flag by which the first answer
// stops the rest.
#pragma once

#include "hybrid/portfolio/schedule.h"
#include "hybrid/split/tree.h"

typedef struct {
  Outcome outcome;     // OUTCOME_PAUSED if the budget expired
  const char *engine;  // after sat or unsat
  Assignment solution; // after sat; the caller frees it in any case
} Verdict;

Verdict portfolio_solve(const Problem *problem, Context *context);

// Sets up the part of one thread, for a caller that runs it in turns. The pool may be NULL.
void portfolio_schedule(Schedule *schedule, const Problem *problem, Plan plan, Pool *pool,
                        Tree *tree, Context *context);
// Runs the schedule until it has an answer, or until the budget wants a pause.
Verdict portfolio_run(Schedule *schedule);
