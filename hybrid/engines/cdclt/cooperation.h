// The exchange between CDCL(T) and local search of Zhang, Li and Cai (ICSE 2024), Algorithm 3.
#pragma once

#include "sat/sat.h"
#include "sls/local_search.h"
#include "theory/arithmetic.h"

typedef struct {
  Context *context;
  const Problem *problem;
  Sat *sat;
  Arithmetic *arithmetic;
  LocalSearch *search;
  Assignment best; // of the latest search; the solution once `solved_by` is set
  const char *solved_by;

  int open_clause; // where the last scan for a clause without a true literal ended
  uint64_t conflicts_seen;
  int64_t difference_score, difference_threshold; // ds and g_ds
  int64_t guided_steps;                           // theta of the next guided search
  int64_t guided_calls, independent_calls;
  uint64_t next_independent, independent_interval; // in restarts

  // By Boolean of the problem: its truth in the best guided assignment since the last restart.
  VECTOR(bool) sls_phases;
  int sls_phases_cost;

  uint64_t guided_ticks, independent_ticks;
} Cooperation;

// Fails if the local search cannot take the problem; nothing is to be freed then.
bool cooperation_init(Cooperation *cooperation, Sat *sat, Arithmetic *arithmetic);
void cooperation_free(Cooperation *cooperation);

// These set `solved_by` if local search finds a solution.
void cooperation_before_decision(Cooperation *cooperation);
void cooperation_at_restart(Cooperation *cooperation);
