// The atoms of the trail: their normal form, their truth under the values, and what they allow.
//
// A root atom speaks of its variable given the others, so it counts only while that variable is the
// last of them to be assigned. Otherwise it is a free Boolean, which is harmless: only lemmas
// mention it.
#pragma once

#include "theory/mcsat/trail.h"

// Makes the nodes of the problem. Once the budget has expired, it leaves atoms as plain Booleans.
void trail_add_problem_nodes(Trail *trail);
// The literal of a condition that is neither always true nor always false; made if need be.
Literal trail_literal(Trail *trail, Condition condition);
// The literal of a root atom, which compares the variable with the root of this index, counted from
// 1. The other variables of the polynomial were assigned earlier.
Literal trail_root_literal(Trail *trail, int variable, Poly poly, int index, int signs);
// Assigns an unassigned atom whose variables all have values.
void trail_evaluate(Trail *trail, int atom);
// Records whether the clause holds in the context's witness, if there is one.
void trail_check_lemma(Trail *trail, Clause clause, const char *source);
// Applies a true literal to the one variable that it leaves open. Fails if that has no value left.
bool trail_restrict(Trail *trail, Literal literal);
