// Runs the engines on a problem, on as many threads as the options ask for. Threads share the
// problem, which nobody changes, the pool and the splitting tree.
#pragma once

#include "core/proof/proof.h"
#include "hybrid/portfolio/crew.h"
#include "hybrid/portfolio/schedule.h"
#include "hybrid/split/tree.h"

typedef struct {
  Outcome outcome;     // OUTCOME_PAUSED if the budget expired
  const char *engine;  // after sat or unsat
  Assignment solution; // after sat; the caller frees it in any case
} Verdict;

Verdict portfolio_solve(const Problem *problem, Context *context);

// What a thread has in place of a problem with a proof: the same problem, with a fork of the proof.
typedef struct {
  Problem problem; // borrows its contents
  Proof proof;
} ForkedProblem;

// The schedules of a crew, for a caller that runs them in turns. A zeroed one is empty.
typedef struct {
  Crew *crew;
  Tree tree;
  VECTOR(Schedule) schedules;  // by rank
  VECTOR(ForkedProblem) forks; // likewise, if there are threads and a proof
} Portfolio;

// The pool may be NULL. A crew of one may stand for one of several processes, whose seat is then
// given.
void portfolio_init(Portfolio *portfolio, const Problem *shared, Pool *pool, Crew *crew,
                    Seat process);
void portfolio_free(Portfolio *portfolio);
// Runs until there is an answer, or until the budget wants a pause.
Verdict portfolio_run(Portfolio *portfolio);
