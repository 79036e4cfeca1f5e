// LocalSMT, the word-level local search for integer problems (Cai, Li and Zhang).
//
// One search serves many calls: each begins with integer_search_start, on the whole problem or on
// the sub-formula of a skeleton solution, and goes on with integer_search_run.
#pragma once

#include "core/context.h"
#include "core/problem.h"

typedef struct IntegerSearch IntegerSearch;

// NULL if the problem has a real variable, an empty clause or a number beyond machine words.
IntegerSearch *integer_search_new(const Problem *problem, Context *context);
void integer_search_delete(IntegerSearch *search);

// Begins a call. `skeleton`, if given, holds 1, -1 or 0 (unassigned) for each Boolean and makes a
// literal of every clause true; the call then keeps only those literals. `initial`, if given, is
// where to start, as far as its values are usable; otherwise each variable starts nearest to 0.
void integer_search_start(IntegerSearch *search, const signed char *skeleton,
                          const Assignment *initial);

// Steps until it has a solution (sat), the budget wants a pause (paused; running again continues),
// or `patience` steps in a row have not lowered the call's best cost (gave up).
Outcome integer_search_run(IntegerSearch *search, uint64_t patience);

// The fewest false clauses seen in this call.
int integer_search_best_cost(const IntegerSearch *search);
// Writes the variables and plain Booleans as they were at that point.
void integer_search_best(const IntegerSearch *search, Assignment *assignment);
// The share of this call's steps in which the Boolean occurred in a false clause.
double integer_search_conflict_frequency(const IntegerSearch *search, int boolean);
