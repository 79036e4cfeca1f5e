// The search that lives from one check to the next. It keeps its clauses, what it has learned, the
// basis and the values, and takes in only what is new.
//
// An assertion that may be popped holds under a guard, which implies the guard before it; a check
// assumes the last. A pop denies guards. What popped formulas leave behind stays harmless until the
// whole is made anew, which happens once it outweighs the rest.
#pragma once

#include "hybrid/cdclt/solver.h"
#include "hybrid/incremental/encoder.h"

// The formulas of a check. Later checks mostly begin with the same.
typedef struct {
  const Term *items;
  int permanent; // so many of the first are in no scope
  int stacked;   // so many of the first are assertions; the others are assumed, and make up cores
  int count;
} Formulas;

typedef struct {
  Term formula;
  Literal guard; // of the problem; 0 for a permanent one
  int64_t since; // the check that brought it
} Guarded;

typedef struct {
  Context context;
  IncrementalEncoder encoder;
  Cdclt *solver;
  VECTOR(Guarded) stack;
  int permanent; // so many of its first are known to have no guard
  int64_t checks;
  int intact_terms;      // the client's terms before this have been in place since the last check
  int64_t guard_count;   // of all time
  IntVector assumptions; // of the problem: the assumed formulas, and then the last guard
  Model model;           // after sat: a candidate, in the client's variables
} IncrementalSearch;

// It keeps the addresses of the client's store, and of the context's options and statistics.
IncrementalSearch *incremental_new(const Terms *terms, const Context *context);
// Takes NULL too.
void incremental_delete(IncrementalSearch *incremental);
// Follows terms_truncate on the client's store.
void incremental_truncate(IncrementalSearch *incremental);

// Whether a new one would serve these formulas better, or only that can.
bool incremental_is_stale(const IncrementalSearch *incremental, Formulas formulas);
// Takes in the formulas, and searches for so many ticks. It gives up if it is of no further use.
Outcome incremental_check(IncrementalSearch *incremental, Formulas formulas, Budget *budget,
                          uint64_t ticks);
// After unsat: whether the refutation needed this one of the assumed formulas.
bool incremental_needed(IncrementalSearch *incremental, int assumed);
