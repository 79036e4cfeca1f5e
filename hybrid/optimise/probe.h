// The cap that a search tries next. A plain probe asks for any better solution; only that can end a
// search over the reals. A bold one, within a budget, asks for a much better one: it gallops while
// there is no lower end, and bisects once there is.
#pragma once

#include "core/support/budget.h"
#include "hybrid/optimise/target.h"

// A zeroed one is ready.
typedef struct {
  Extended limit;
  bool is_set, is_bold;
  int64_t ticks_left; // of a bold one
  int successes;      // in a row
  int bold_count;
  Rational stride;
} Probe;

void probe_free(Probe *probe);

// Chooses a new limit unless the present one still lies within the ends, and says whether it did.
// With `guesses`, it may be an algebraic number near which the ends have come together.
bool probe_update(Probe *probe, const Target *target, bool guesses, Budget *budget);
// After a search of so many ticks under the limit. A refutation raises the lower end.
void probe_record(Probe *probe, Target *target, Outcome outcome, uint64_t ticks,
                  uint64_t all_ticks);
