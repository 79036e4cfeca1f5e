// A check as one of many processes that work on the same formulas. Cubes, splits and
// facts are in the terms of the input, which all of them have in common.
//
// A task under a cube searches for a budget, and then proposes a split. One on the whole formula
// goes on until it is stopped, and has a relay to the others.
#pragma once

#include "hybrid/cluster/relay.h"
#include "hybrid/portfolio/portfolio.h"

typedef struct ClusterTask {
  Seat seat;      // among the tasks on the whole formula; zeroed under a cube
  uint64_t ticks; // the budget under a cube; else 0
  int term_count; // of the input
  Post post;      // zeroed under a cube
  // After the budget. The i-th branch is where the i-th of the formulas is the first that holds,
  // and the last where none does. There may be none. A hard split need not make anything easier.
  void (*propose)(void *client, const IntVector *formulas, bool is_hard);
  void *client;
} ClusterTask;

// In the place of portfolio_solve, for the task of the context.
Verdict cluster_task_solve(const ClauseForm *form, const Simplified *simplified);
