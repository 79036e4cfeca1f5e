// The pairs of variables that the clauses keep apart, and the cliques that those form.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Of any two jobs of a machine, one starts at least its length before the other.
typedef struct {
  int start;       // a variable
  Rational length; // positive, and never big
} Job;

typedef VECTOR(Job) Machine;
typedef VECTOR(Machine) Machines;

// Large ones, found greedily. The caller frees each, and the list.
Machines find_machines(const Problem *problem, Budget *budget);
