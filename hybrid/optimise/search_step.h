// The choice of the upper bound on the objective that a search tries next. A plain step
// asks for any better solution; only such a step can end a search over the reals. A bold step asks
// for a much better one, within a budget: it gallops while the goal has no lower end, and bisects
// once it has.
#pragma once

#include "core/support/budget.h"
#include "hybrid/optimise/target.h"

// A zeroed one is ready.
typedef struct {
  Extended limit;
  bool is_set, is_bold;
  int64_t ticks_left; // of a bold step
  int successes;      // in a row
  int bold_count;
  Rational stride;
} SearchStep;

void search_step_free(SearchStep *step);

// Chooses a new limit unless the present one still lies within the ends, and says whether it did.
// With `guesses`, it may be an algebraic number near which the ends have come together.
bool search_step_update(SearchStep *step, const Target *target, bool guesses, Budget *budget);
// After a search of so many ticks under the limit. A refutation raises the lower end.
void search_step_record(SearchStep *step, Target *target, Outcome outcome, uint64_t ticks,
                        uint64_t all_ticks);
