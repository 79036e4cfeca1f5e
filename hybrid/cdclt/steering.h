// What a heuristic may see of a CDCL(T) search, and how it may steer it. No answer depends on
// these.
#pragma once

#include "hybrid/cdclt/solver.h"

uint64_t cdclt_conflicts(const Cdclt *solver);
// A count that grows as the search nears an answer: with each learned clause of at most two
// literals, or under DECIDER_TURNS with the longest trail that has had no conflict.
uint64_t cdclt_progress(const Cdclt *solver);
uint64_t cdclt_restarts(const Cdclt *solver);

// 1 or -1 by the present trail, or 0 if the literal is unassigned.
int cdclt_value(const Cdclt *solver, Literal literal);
// Whether it is known that the clauses imply the literal or its negation.
bool cdclt_is_fixed(const Cdclt *solver, Literal literal);
// The theories' present values, and the truths of the trail. It need not be a solution.
const Assignment *cdclt_current_point(Cdclt *solver);

// Whether the literal is the one that its Boolean had last.
bool cdclt_is_saved_phase(const Cdclt *solver, Literal literal);
// Has the next decision on its Boolean take this literal, unless CaDiCaL makes that decision
// with its own phases, as in some turns of DECIDER_TURNS.
void cdclt_impose_phase(Cdclt *solver, Literal literal);
// The same, unless a theory has a view of that Boolean. A forced phase would upset the values of
// the simplex.
void cdclt_suggest_phase(Cdclt *solver, Literal literal);

// A measure of how often the Boolean has been in a learned clause. It is 0 for the Boolean 0.
double cdclt_conflict_count(const Cdclt *solver, int boolean);
void cdclt_forget_conflicts(Cdclt *solver, int boolean);
void cdclt_bump(Cdclt *solver, Literal literal, double weight);
// Bumps every bound that a variable of the problem has.
void cdclt_bump_variable(Cdclt *solver, int variable, double weight);
