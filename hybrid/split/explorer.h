// One thread's work on the splitting tree.
#pragma once

#include "hybrid/portfolio/pool.h"
#include "hybrid/split/attempt.h"
#include "hybrid/split/tree.h"

// How attempts have gone at the inner nodes of one depth.
typedef struct {
  int64_t visits, failures, wins;
} Level;

typedef struct {
  const Problem *problem;
  Context *context;
  Tree *tree;
  Port *port;
  Stages stages;
  Record record;
  VECTOR(Level) levels;
  int64_t shrinking_balance; // the ticks that shrinking cores has saved, less those that it took

  Task task;
  IntVector core; // places in the task's cube
  SharedLiterals shared_literals;
  Branches branches;
  Assignment guide; // orders the branches
  Assignment solution;
} Explorer;

// If the budget expires on the way, the result can only be freed.
void explorer_init(Explorer *explorer, const Problem *problem, Context *context, Tree *tree,
                   Port *port);
void explorer_free(Explorer *explorer);

// Takes the guide from the pool, and clauses over bounds as cores.
void explorer_read_pool(Explorer *explorer);
// Closes, splits or postpones the task, which is OUTCOME_PAUSED, unless it finds a solution there,
// or gives up on a node that it can neither split nor solve.
Outcome explorer_work(Explorer *explorer);
