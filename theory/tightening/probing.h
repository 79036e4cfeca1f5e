// Probing: what unit propagation over the problem's clauses concludes from one assumption. A
// literal that bounds a form also decides the other atoms of that form. Because probing reads only
// the clauses, it finds the same facts in an ite, in implications and in a disjunction of cases.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

typedef struct {
  const Problem *problem;
  Budget *budget;
  VECTOR(IntVector) occurrences; // by literal_index: its clauses
  VECTOR(IntVector) atoms;       // by form: its Booleans
  CharVector is_true;            // by literal_index
  IntVector trail;               // first what the unit clauses imply, then what the last probe did
  int root_length;               // of that first part
  bool has_failed;               // the last probe met a conflict
} Prober;

void prober_init(Prober *prober, const Problem *problem, Budget *budget);
void prober_free(Prober *prober);

// These undo the last probe and make another. They fail if it meets a conflict. A probe that takes
// long is cut short, so it may miss conclusions.
bool probe_literal(Prober *prober, Literal literal);
bool probe_value(Prober *prober, int form, Rational value);

// The literals that the last probe has made true.
static inline Clause probe_conclusions(const Prober *prober) {
  int count = prober->trail.count - prober->root_length;
  return (Clause){count ? prober->trail.items + prober->root_length : NULL, count};
}
static inline bool probe_holds(const Prober *prober, Literal literal) {
  return prober->is_true.items[literal_index(literal)];
}
