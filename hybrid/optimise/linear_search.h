// A CDCL(T) loop of an optimisation. Every cap is an assumption, so all that it learns holds for
// every later cap and goal. For soft constraints, it relaxes cores.
#pragma once

#include "hybrid/engines/cdclt/loop.h"
#include "hybrid/optimise/cores.h"
#include "hybrid/optimise/search_step.h"

typedef struct {
  Loop loop;
  Target *target;
  SearchStep step;
  Cores cores;
  ObjectiveBounds caps; // of the search at hand; borrowed
  IntVector assumptions;
  uint64_t ticks; // on this target
} LinearSearch;

// The parts keep the address of `search`.
void linear_search_init(LinearSearch *search, const Problem *problem, LoopStyle style,
                        Context *context);
void linear_search_free(LinearSearch *search);

void linear_search_aim(LinearSearch *search, Target *target);
// Whether it can express the upper end and these caps.
bool linear_search_applies(const LinearSearch *search, const ObjectiveBounds *settled);
// Searches under the caps of earlier goals. Sat gives a better solution, the loop's; unsat a higher
// lower end.
Outcome linear_search_run(LinearSearch *search, const ObjectiveBounds *settled);
