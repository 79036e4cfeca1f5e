// Conflict analysis for MCSat.
//
// Literals that clauses implied are resolved away, as in CDCL, until one is left at the top level.
// If several are left that a variable's value made false, none can be implied; the search then
// goes back before that value and decides one of them, which is a semantic split.
#pragma once

#include "theory/mcsat/explain.h"

typedef struct {
  Trail *trail;
  Explainer explainer;
  IntVector clause;
  IntVector marked; // nodes
  ShortClauses short_clauses;
} Learner;

void learner_free(Learner *learner);

// After a failed propagation: learns a clause, backtracks and assigns one of its literals. Fails if
// the conflict rests on no decision. It does nothing more if the sample fails on the way.
bool learn_from_conflict(Learner *learner);

// Given an assumption that is false, leaves in `clause` the assumptions that cannot hold together.
void learn_failed_assumptions(Learner *learner, Literal assumption);
