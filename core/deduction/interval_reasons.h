// States each bound that interval propagation finds as a unit clause of the problem's proof.
// Without a proof, every function does nothing.
#pragma once

#include "core/problem/meanings.h"

// Initialise with interval_log_init.
typedef struct {
  const Problem *problem;
  Proof *proof;            // the problem's, or NULL
  const Interval *domains; // by monomial: what has been stated
  IntVector ends[2];       // by side and monomial: the step of that end
  IntVector non_zero;      // by monomial: the step that says so
} IntervalLog;

// Why a bound holds: by a unit clause, or else by a product and the domains of its factors.
typedef struct {
  Literal unit;
  int product;
} BoundCause;

// The domains are those of the problem's unit clauses.
void interval_log_init(IntervalLog *log, const Problem *problem, const Interval *domains,
                       Proof *proof);
void interval_log_free(IntervalLog *log);

// An end of the domain has just been tightened. If the domain is empty, that refutes the problem.
void interval_log_bound(IntervalLog *log, int monomial, Side side, BoundCause cause);
void interval_log_non_zero(IntervalLog *log, int monomial, BoundCause cause);
// The domains contradict the unit clause. If it takes that a monomial is not zero, this is it, and
// else NO_VARIABLE.
void interval_log_conflict(IntervalLog *log, Literal unit, int non_zero);
