#include "hybrid/cdclt/neighbourhood.h"

// The place of a random one of the failed assumptions, or -1 if the refutation needed none.
static int pick_failed(const Cdclt *solver, const IntVector *guess, Random *random) {
  int picked = -1, failed = 0;
  for (int i = 0; i < guess->count; i++)
    if (cdclt_failed(solver, guess->items[i]) && !random_below(random, ++failed))
      picked = i;
  return picked;
}

Outcome neighbourhood_search(Cdclt *solver, IntVector *guess, Random *random) {
  for (;;) {
    FOR_EACH (literal, guess)
      cdclt_guess(solver, *literal);
    Outcome outcome = cdclt_run(solver);
    // A theory that cannot decide this guess may decide others, so the engine must not give up.
    if (outcome == OUTCOME_GAVE_UP)
      return OUTCOME_PAUSED;
    int freed = outcome == OUTCOME_UNSAT ? pick_failed(solver, guess, random) : -1;
    if (freed < 0)
      return outcome;
    // The others keep their order, so that the clauses learned under them stay of use.
    guess->count--;
    memmove(guess->items + freed, guess->items + freed + 1,
            (size_t)(guess->count - freed) * sizeof(Literal));
  }
}
