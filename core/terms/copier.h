// Rebuilds terms, in their own store or in another, with some of their subterms replaced.
#pragma once

#include "core/support/budget.h"
#include "core/terms/terms.h"

// Initialise the first four fields.
typedef struct {
  const Terms *source;
  Terms *target;
  // What stands for a term that is not negated. TERM_NONE has it rebuilt from its children's
  // copies; a variable or a declared function then becomes a new one.
  Term (*replace)(void *client, Term term);
  void *client;
  IntVector copies; // by index of term
  IntVector copied; // the terms that got a copy, children first
  IntVector stack, children;
} Copier;

// A copier that rebuilds terms in their own store, and replaces only what copier_set says.
Copier copier_in_place(Terms *terms);
void copier_free(Copier *copier);
// Forgets all copies, in time for their number alone.
void copier_clear(Copier *copier);
// Must follow terms_truncate on the source, unless it is clear.
void copier_truncate(Copier *copier);

// Fixes the copy of a term that is not negated.
void copier_set(Copier *copier, Term term, Term copy);
// TERM_NONE if it has none yet.
static inline Term copier_get(const Copier *copier, Term term) {
  Term copy = int_map_get(&copier->copies, term_index(term));
  return copy ? term_not_if(copy, term_is_negated(term)) : TERM_NONE;
}

// TERM_NONE if the budget expires, or more than `most` terms would have a copy.
Term copier_copy(Copier *copier, Term root, int most, Budget *budget);
