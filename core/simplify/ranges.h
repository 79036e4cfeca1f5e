// What is known about the values of normal terms: the asserted bounds of variables, and what
// follows from them for each ite.
#pragma once

#include "core/numbers/interval.h"
#include "core/terms/terms.h"

enum { RESIDUE_WORDS = 8 };

typedef struct {
  Interval interval;
  // A bit for each residue that an integer value may have; an ite of constants has few.
  uint64_t residues[RESIDUE_WORDS];
} IteRange;

typedef struct {
  Intervals bounds; // by ordinal of variable
  VECTOR(IteRange) ites;
  IntVector ite_places; // by index of term: 1 + its place in `ites`
  bool is_linear;       // it knows only what sums of bounds show: nothing of products or residues
} Ranges;

void ranges_free(Ranges *ranges);

// The variable's bounds, to read or tighten.
Interval *ranges_of_variable(Ranges *ranges, const Terms *terms, Term variable);
// Records the range of an ite whose branches have been recorded.
void ranges_record_ite(Ranges *ranges, const Terms *terms, Term ite);

// Encloses the values of a normal term.
void ranges_enclose(const Ranges *ranges, const Terms *terms, Term term, Interval *result);
// Takes the relation and the bound of a normal atom, whatever its sign, to a normal term. TERM_TRUE
// or TERM_FALSE if the ranges decide that; else TERM_NONE.
Term ranges_decide(const Ranges *ranges, const Terms *terms, Term atom, Term form);
