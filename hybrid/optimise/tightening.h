// A CDCL(T) loop of an optimisation. Every cap is an assumption, so all that it learns holds for
// every later cap and goal. For soft constraints, it relaxes cores.
#pragma once

#include "hybrid/engines/cdclt/loop.h"
#include "hybrid/optimise/cores.h"
#include "hybrid/optimise/probe.h"

typedef struct {
  Loop loop;
  Target *target;
  Probe probe;
  Cores cores;
  Caps caps; // of the search at hand; borrowed
  IntVector assumptions;
  uint64_t ticks; // on this target
} Tightening;

// The parts keep the address of `tightening`.
void tightening_init(Tightening *tightening, const Problem *problem, LoopStyle style,
                     Context *context);
void tightening_free(Tightening *tightening);

void tightening_aim(Tightening *tightening, Target *target);
// Whether it can express the upper end and these caps.
bool tightening_applies(const Tightening *tightening, const Caps *settled);
// Searches under the caps of earlier goals. Sat gives a better solution, the loop's; unsat a higher
// lower end.
Outcome tightening_run(Tightening *tightening, const Caps *settled);
