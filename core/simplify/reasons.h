// The reasons that several steps of simplification share. Without a proof logger, they state
// nothing.
#pragma once

#include "core/simplify/simplified.h"
#include "core/terms/polynomial.h"

static inline void note_premise(Simplified *simplified, PremiseKind kind, Term term) {
  if (simplified->logger)
    VECTOR_PUSH(&simplified->premises, (Premise){kind, term, TERM_NONE});
}
static inline void note_equality(Simplified *simplified, Term term, Term other) {
  if (simplified->logger)
    VECTOR_PUSH(&simplified->premises, (Premise){PREMISE_EQUALITY, term, other});
}
// For an equation `polynomial = 0`, which may be false by the divisors of its coefficients alone.
void note_divisibility(Simplified *simplified, const Polynomial *polynomial);
// States that a term equals its normal form, on the grounds that have been noted. `results` gives
// those of its children, by index.
void state_reduction(Simplified *simplified, const IntVector *results, Term term, Term result);

// Cites the ranges of the variables and ites in a normal term.
void cite_ranges(const Simplified *simplified, Term term);
// As ranges_record_ite, and states the range.
void record_ite(Simplified *simplified, Term ite);

// Names the division's variables, and states the assertions from `first` on, which define them.
void state_division(Simplified *simplified, const Division *division, int first);
// Likewise for a variable that stands for the floor of the argument.
void state_floor(Simplified *simplified, Term variable, Term argument, int first);
// The format has no rules for powers, so the assertions that define one are holes.
void trust_power(Simplified *simplified, int first);
// States that the two divisions agree if their operands do.
void state_agreement(Simplified *simplified, const Division *first, const Division *second,
                     Term agreement);
