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

// Reads the rest of the first message. The solver keeps the address of `home`.
void home_start(Home *home, Link *link, Tandem *solver);
// Passes on the certificate that the coordinator has joined. It ends once `write` fails.
void home_fetch_certificate(Home *home, TandemWriter write, void *context);
