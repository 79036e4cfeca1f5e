// Matches triggers against ground terms, up to the equalities of a model. The model stands in for
// the congruence closure of E-matching, so that the solver need not show its own.
//
// Arrays count as equal if stores connect them, since a read of one says something of the others.
#pragma once

#include "core/numbers/numbering.h"
#include "core/support/partition.h"
#include "core/terms/evaluator.h"
#include "hybrid/quantifiers/triggers.h"

// An application, a read or a store.
typedef struct {
  int head;  // the function, or the negated type of the array
  int value; // the class of the result, or of the element that is stored
  Term term;
} GroundLookup;

typedef struct {
  Term pattern, ground; // without a ground term, any lookup will do
} MatchingGoal;

// Initialise the first five fields.
typedef struct {
  Terms *terms;
  Evaluator *evaluator;
  const IntVector *is_open; // as from axiom_init
  // Gets each match, and says whether to look for more.
  bool (*accept)(void *client);
  void *client;
  IntVector bindings; // by ordinal of a bound variable: its ground term in the match
  IntVector matched;  // the ground lookups of the match

  Numbering values;
  Partition classes;            // of the values
  VECTOR(GroundLookup) lookups; // sorted
  Term trigger;
  int part; // so many of its parts have become goals
  VECTOR(MatchingGoal) goals;
} Matcher;

void matcher_free(Matcher *matcher);

// Starts over with the lookups among these terms, which ascend. Of those that are congruent in the
// evaluator's model, it keeps the first.
void matcher_index(Matcher *matcher, const IntVector *ground_terms);
// Stops early if the budget expires.
void matcher_match(Matcher *matcher, Term trigger);
