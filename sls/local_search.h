// LocalSMT, the word-level local search of Cai, Li and Zhang: it takes turns between flipping plain
// Booleans and moving numbers.
//
// One search serves many calls: each begins with local_search_start, on the whole problem or on the
// sub-formula of a skeleton solution, and goes on with local_search_run.
#pragma once

#include "sls/integer/compound_moves.h"

typedef struct LocalSearch LocalSearch;

// NULL if the clauses alone contradict each other, or the budget expires.
LocalSearch *local_search_new(const Problem *problem, Context *context, CompoundMoves compound);
// Takes NULL too.
void local_search_delete(LocalSearch *search);

// Begins a call. `skeleton`, if given, holds 1, -1 or 0 (unassigned) for each Boolean and makes a
// literal of every clause true; the call then keeps only those literals. `initial`, if given, is
// where to start, as far as its values are usable; otherwise each variable starts nearest to 0.
void local_search_start(LocalSearch *search, const signed char *skeleton,
                        const Assignment *initial);

// Steps until it has a solution (sat), the budget wants a pause (paused; running again continues),
// or `patience` steps in a row have not lowered the call's best cost (gave up).
Outcome local_search_run(LocalSearch *search, uint64_t patience);

// The fewest false clauses seen in this call.
int local_search_best_cost(const LocalSearch *search);
// Sets the assignment to that point, and says whether it solves the problem, by exact evaluation.
bool local_search_best(const LocalSearch *search, Assignment *assignment);
// The value that a variable has at present. It is never big.
Rational local_search_value(const LocalSearch *search, int variable);
// The share of this call's steps in which the Boolean occurred in a false clause.
double local_search_conflict_frequency(const LocalSearch *search, int boolean);
