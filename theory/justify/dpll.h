// A small DPLL search over the clauses of a derivation, which writes down how it gets from each
// conflict to the next. It starts in a moment, where CaDiCaL would take longer than most lemmas do.
#pragma once

#include "core/terms/terms.h"
#include "theory/justify/derivation.h"

enum { NO_CONFLICT = -1 };

typedef struct {
  int clause;
  int previous; // 1 + the place of the literal's previous occurrence, or 0
} Occurrence;

// A zeroed one is ready to start.
typedef struct {
  Derivation derivation;
  IntSpan goal;
  IntVector trail; // the negated goal comes first
  int propagated;
  int examined;               // the clauses before this one have been looked at
  int satisfied;              // and those before this one hold
  IntVector satisfied_before; // by place of a decision on the trail: `satisfied` when it was made
  IntVector is_true, latest;  // by literal; `latest` is 1 + the place of its last occurrence
  IntVector causes;           // by index of term: 1 + the clause that implied it, or 0
  IntVector is_needed;        // by index of term
  VECTOR(Occurrence) occurrences;
  IntVector clause, chain;
} Dpll;

void dpll_start(Dpll *dpll, IntSpan goal);
// Hands over the derivation.
Derivation dpll_finish(Dpll *dpll);
void dpll_free(Dpll *dpll);

static inline bool dpll_is_true(const Dpll *dpll, Term literal) {
  return literal == TERM_TRUE || int_map_get(&dpll->is_true, literal);
}
static inline bool dpll_is_open(const Dpll *dpll, Term literal) {
  return !dpll_is_true(dpll, literal) && !dpll_is_true(dpll, term_not(literal));
}

// The literals are distinct. Returns the place of the clause.
int dpll_add(Dpll *dpll, InferenceKind kind, IntSpan literals, IntSpan operands);
void dpll_decide(Dpll *dpll, Term literal);
// Propagates and decides until all clauses hold, or one is false. Returns that, or NO_CONFLICT.
int dpll_satisfy(Dpll *dpll);
// Takes back the last decision that the conflict needs. If it needs none, the goal has been
// derived, and it says so.
bool dpll_resolve(Dpll *dpll, int conflict);
