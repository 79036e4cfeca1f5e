// A check as one of many processes that work on the same formulas. They have only the input's terms
// in common, so what they tell each other is said in those.
//
// A task under a cube searches for a budget, and then proposes a split. One on the whole formula
// goes on until it is stopped, and may lead: it then gives facts, which need only keep the formula
// satisfiable. So the facts of two leaders must not meet, unless one of them has the other's among
// its assertions.
#pragma once

#include "core/problem/clause_form.h"
#include "hybrid/portfolio/portfolio.h"

typedef struct {
  void (*send)(void *client, const IntVector *clause);
  // Reads a clause that follows from the assertions and the facts. Fails if none is waiting.
  bool (*receive)(void *client, IntVector *clause);
  void *client;
} Post;

typedef struct ClusterTask {
  PlanPart part;
  uint64_t ticks;   // the budget under a cube; else 0
  int term_count;   // of the input
  const Post *post; // if it leads
  // After the budget. The i-th branch is where the i-th of the formulas is the first that holds,
  // and the last where none does. There may be none. A hard split need not make anything easier.
  void (*propose)(void *client, const IntVector *formulas, bool is_hard);
  void *client;
} ClusterTask;

// In the place of portfolio_solve, for the task of the context.
Verdict cluster_task_solve(const ClauseForm *form, const Simplified *simplified);
