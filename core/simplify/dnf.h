// The cases of a normal formula in disjunctive normal form. Only conjunctions and disjunctions are
// multiplied out, and every other subformula is a literal.
#pragma once

#include "core/terms/terms.h"

// A zeroed one knows no formula.
typedef struct {
  IntVector case_counts; // by formula, negations too
  IntVector tree_sizes;  // by index of formula: its size if no subformula were shared
  int formula_count;
  IntVector stack;
} Dnf;

// Measures these formulas, which are listed as by terms_reachable.
void dnf_measure(Dnf *dnf, const Terms *terms, const IntVector *reachable);
void dnf_free(Dnf *dnf);

// The number of cases of a measured formula, or 0 if it is too large to multiply out.
int dnf_case_count(const Dnf *dnf, Term formula);
static inline int dnf_tree_size(const Dnf *dnf, Term formula) {
  return dnf->tree_sizes.items[term_index(formula)];
}
// Appends the literals of one case. The cases are numbered from 0.
void dnf_append_case(Dnf *dnf, const Terms *terms, Term formula, int number, IntVector *literals);
// Appends the literals of all cases, each as often as it occurs in the formula.
void dnf_append_literals(Dnf *dnf, const Terms *terms, Term formula, IntVector *literals);
