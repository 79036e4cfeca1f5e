// What the unit clauses of a non-linear problem imply, found before any engine starts.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Says whether it refuted the problem. If not, it may have added bounds as unit clauses.
bool deduce(Problem *problem, Budget *budget);

// Narrows `domains`, indexed by monomial, through the unit clauses and the products. Fails if one
// becomes empty.
bool narrow_domains(const Problem *problem, Interval *domains, Budget *budget);
// The highest degree that a variable would have if the asserted equations that define unbounded
// variables were substituted into each other. Above `limit`, the result is only above it too.
int defined_degree(const Problem *problem, int limit);
// Whether an asserted equation or narrow range over the integers has no solution modulo some small
// number.
bool residues_refute(const Problem *problem, const Interval *domains, Budget *budget);
