// A formula occurs in a polarity if the truth of the whole may depend on its having that value. A
// term stands for its own polarity here: it is negated if it may have to be false.
#pragma once

#include "core/terms/terms.h"

// Appends each child of a term in each polarity in which it occurs there.
void append_polar_children(const Terms *terms, Term term, IntVector *children);

// The quantifiers of a term that are under no other, in their polarities. They ascend, so the two
// polarities of one quantifier are neighbours. The caller frees them.
IntVector outermost_quantifiers(const Terms *terms, Term root);

static inline bool has_quantifier(const Terms *terms, const Term *formulas, int count) {
  return terms->quantifier_count && terms_reach_kind(terms, formulas, count, KIND_EXISTS);
}
