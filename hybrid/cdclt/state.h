// The insides of a CDCL(T) solver, for the files of this folder alone.
#pragma once

#include "theory/internaliser.h"

struct Cdclt {
  Context *context;
  bool prefers_false;
  Sat sat;
  Internaliser internaliser;
  // The hooks, as in solver.h.
  bool (*accept)(void *client, const Assignment *solution);
  void (*before_decision)(void *client);
  void (*restarted)(void *client);
  void *client;
  IntVector assumed;          // by the client, for the next run
  bool is_guessing;           // whether those literals are guesses
  IntVector assumptions;      // those and the theories' own
  const Assignment *solution; // once the run has one
};
