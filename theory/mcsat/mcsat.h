// MCSat (de Moura and Jovanovic): a search that decides the values of variables as well as
// Booleans, and learns from each failure a clause that excludes a whole region.
#pragma once

#include "core/problem/shared_literal.h"
#include "theory/mcsat/learn.h"

typedef struct {
  Trail trail;
  Learner learner;
  // Whether it has the problem's clauses. Without them, it only decides conjunctions of the atoms.
  bool has_clauses;
  bool is_refuted;
  IntVector assumptions;
  CharVector suggested; // by variable: its value in the sample came from local search
  uint64_t conflicts;
  uint64_t next_restart, restarts;
  uint64_t next_reduction, reductions;
  uint64_t pause_at_conflict; // the first consistent trail from then on pauses the search
  int failures;               // of operations on algebraic numbers
  int64_t first_size;         // of the store, with the problem alone
  Assignment solution;
} Mcsat;

// The parts keep the address of `mcsat`.
void mcsat_init(Mcsat *mcsat, const Problem *problem, Context *context, bool with_clauses);
void mcsat_free(Mcsat *mcsat);

// Starts over under these literals of the problem, keeping what was learned.
void mcsat_assume(Mcsat *mcsat, const IntVector *assumptions);

// Sets the value that a variable tries first, unless it is assigned.
void mcsat_suggest(Mcsat *mcsat, int variable, Rational value);

// Roughly the memory of the polynomials that explanations have made. None is ever freed.
int64_t mcsat_derived_bytes(const Mcsat *mcsat);

// Starts over with a clause that keeps the problem satisfiable.
void mcsat_import(Mcsat *mcsat, const SharedLiterals *clause);

// Runs the search. A pause leaves a consistent, fully propagated trail unless the budget has
// expired. After unsat, `learner.clause` holds the assumptions that were needed.
Outcome mcsat_run(Mcsat *mcsat);
