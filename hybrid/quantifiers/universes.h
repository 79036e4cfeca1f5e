// Models in which the declared sorts of bound variables are finite. The *universe* of such a sort
// is a set of small numbers that has 0, which is the value of whatever a model does not set.
#pragma once

#include "core/support/budget.h"
#include "core/terms/model.h"

typedef struct {
  Type type;
  Term term;
} UniverseMember;

// Initialise the first field.
typedef struct {
  Terms *terms;
  VECTOR(UniverseMember) members; // terms for the elements, by type. Two may be equal.
  IntVector applications;         // by ordinal of function: its application to variables
} Universes;

// A formula whose models are those of the given one in which each such sort has at most so many
// elements. It is TERM_NONE if the budget expires, if there is no such sort, or if the formula has
// an array over a declared sort.
Term universes_impose(Universes *universes, Term formula, int size, Budget *budget);
// Gives a model of that formula its universes, and drops what its tables say beyond them.
void universes_record(const Universes *universes, Model *model);
void universes_free(Universes *universes);

// The term with its quantifiers restricted to the model's universes. TERM_NONE if the budget
// expires, or if there are universes and the term compares arrays over a declared sort.
Term restrict_to_universes(Terms *terms, Term term, const Model *model, Budget *budget);
