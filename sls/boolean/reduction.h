// Preprocesses the clauses for local search: it propagates units, and removes plain Booleans by
// resolution wherever that adds no clause. Most of those only name a subformula, and the search
// would have to move a number and flip its name in turn.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

typedef struct {
  int start, count;
  bool is_removed;
} ReducedClause;

// A removed clause, which this literal may be set to satisfy.
typedef struct {
  int clause;
  Literal witness;
} Removal;

typedef struct {
  VECTOR(ReducedClause) clauses;
  IntVector literals;
  VECTOR(Removal) removals;
} Reduction;

// Fails if it derives the empty clause. Either way the result must be freed, and if the budget
// expires that is all it is good for.
bool reduction_init(Reduction *reduction, const Problem *problem, Budget *budget);
void reduction_free(Reduction *reduction);

static inline Clause reduction_clause(const Reduction *reduction, int index) {
  return (Clause){reduction->literals.items + reduction->clauses.items[index].start,
                  reduction->clauses.items[index].count};
}

// Sets the removed Booleans so that a solution of the remaining clauses solves them all.
void reduction_extend(const Reduction *reduction, Assignment *assignment);
