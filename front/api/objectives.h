// The objectives and soft constraints of a solver, and what the last check found for them.
#pragma once

#include "front/api/symbols.h"
#include "hybrid/optimise/optimise.h"

typedef struct {
  int objective;
  Term formula, weight; // the weight is any number
} SoftConstraint;

typedef struct {
  Extended ends[2];
} Optimum;

// A zeroed one has none.
typedef struct {
  // An entry has the kind and the term of an objective. Its name is the text of that term, or the
  // id of soft constraints; only those can be found by name.
  Symbols list;
  VECTOR(SoftConstraint) softs;
  VECTOR(Optimum) optima; // by objective, after a check
  // Under `box` and `pareto`, checks in a row give one model each.
  Priority priority; // of the last check
  int turn;
  RationalVector front; // the points given so far, as the values of their goals
  bool is_exhausted;    // the last check said unsat only because all have been given
} Objectives;

static inline int objectives_count(const Objectives *objectives) {
  return objectives->list.entries.count;
}

void objectives_free(Objectives *objectives);
// Has the next check give the first model again.
void objectives_restart(Objectives *objectives);

// Leaves each objective the whole line.
void objectives_forget_optima(Objectives *objectives);

// These return the number of the objective.
int objectives_add(Objectives *objectives, SymbolKind kind, Term term, const char *text);
int objectives_add_soft(Objectives *objectives, Term formula, Term weight, const char *id);

// `narrowed` and its listener are as in Goals; `optima` is up to date during its calls. It leaves
// new terms behind.
CheckResult objectives_check(Objectives *objectives, const CheckRequest *request,
                             void (*narrowed)(void *listener, bool has_new_model), void *listener);
