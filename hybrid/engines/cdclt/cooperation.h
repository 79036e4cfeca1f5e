// The exchange between CDCL(T) and local search of Zhang, Li and Cai (ICSE 2024), Algorithm 3.
//
// Guided local search works on the literals that CDCL(T) has chosen, and independent local search
// on the whole problem. The paper's schedule of the two suits runs of many minutes, and is used
// only if local search may take all the work. Otherwise each kind gets a steady share: guided calls
// are shorter, and independent ones run in slices between decisions.
#pragma once

#include "hybrid/cdclt/steering.h"
#include "hybrid/engines/walker/walker.h"

// One of the two kinds of local search.
typedef struct {
  Walker walker;
  const char *name;
  double *seconds; // its timer
  int part;        // of the work that local search gets, in percent
  int64_t calls, patience;
  uint64_t ticks;
} Searcher;

typedef struct {
  Context *context;
  const Problem *problem;
  Cdclt *solver;
  bool is_linear;
  VECTOR(signed char) skeleton; // by Boolean of the problem: its value on the trail
  Searcher guided, independent;
  const Searcher *solved_by; // if set, the best point of its walker is a solution

  int open_clause; // where the last scan for a clause without a true literal ended
  uint64_t conflicts_seen;
  int64_t difference_score, difference_threshold;  // the paper's ds and g_ds
  uint64_t next_independent, independent_interval; // in restarts
  bool is_independent_paused;                      // its call goes on in its next slice

  bool has_phases;  // a guided call has left its best point in its walker
  Assignment start; // if it has values, where the next independent search begins
} Cooperation;

// The cooperation keeps its own address. Fails if the local search cannot take the problem; nothing
// is to be freed then.
bool cooperation_init(Cooperation *cooperation, Cdclt *solver, const Problem *problem,
                      Context *context, Port *port);
void cooperation_free(Cooperation *cooperation);

// Has the next independent search begin here.
void cooperation_suggest(Cooperation *cooperation, const Assignment *start);

// These set `solved_by` if local search finds a solution.
void cooperation_before_decision(Cooperation *cooperation);
void cooperation_at_restart(Cooperation *cooperation);
