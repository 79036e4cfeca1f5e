// The process beside the coordinator. It runs the script and prints the replies as ever, but hands
// the hard checks over. A model that comes back is evaluated like any other.
#pragma once

#include "front/api/solver.h"
#include "front/program/cluster/link.h"

typedef struct {
  Link *link;
  uint64_t ticks; // what a check gets here first
  int64_t checks;
  bool was_refuted_elsewhere; // the last check
} Home;

// Reads the rest of the first message.
Home home_start(Link *link);
// As the solver's `delegate`: gives the result of a check, or fails to leave that to the solver.
bool home_decide(Home *home, Tandem *solver, const IntVector *assumed, Limits limits,
                 CheckResult *result);
// Passes on the certificate that the coordinator has joined. Fails if `write` does.
bool home_fetch_certificate(Home *home, TandemWriter write, void *context);
