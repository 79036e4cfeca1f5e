// The formula that some terms all differ. A short one is a conjunction of disequalities, one for
// each pair. A long one is a term of its own, since it may be decided without ever making those.
#pragma once

#include "core/terms/terms.h"

// A formula of more terms than MOST_PAIRED is never written out as pairs.
enum { LONGEST_SHORT_DISTINCT = 32, MOST_PAIRED = 2000 };

// The terms are of one type, or are all numbers.
Term distinct_new(Terms *terms, const Term *arguments, int count);
// Writes out a KIND_DISTINCT of at most MOST_PAIRED terms, given its children in this store.
Term distinct_as_pairs(Terms *terms, const Term *arguments, int count);
// For the children of a KIND_DISTINCT. Returns a new Boolean variable, and appends a constraint of
// linear size, unsimplified, that makes it true exactly if the terms differ. They differ if some
// function numbers them, and they do not if two of them equal one new variable. So many Booleans
// cannot differ, and give TERM_FALSE.
Term distinct_define(Terms *terms, const Term *arguments, int count, IntVector *constraints);

// The most children that a KIND_DISTINCT within the formulas has; 0 if there is none.
int longest_distinct(const Terms *terms, const Term *formulas, int count);
