// States the clauses of MCSat to the proof of its problem. Without one, nothing is done.
//
// An explanation of root_order.h follows from products of signs, and one by a cell is trusted.
// The format has no term for a root atom, so a clause with one is not stated, and the first clauses
// that are learned from it without one are trusted.
#pragma once

#include "theory/mcsat/trail.h"

// These add to the reason of the next explanation. The first has it multiply the signs of two
// polynomials, and the second those of the factors of one.
void trail_hint_product(Trail *trail, Poly left, Poly right);
void trail_hint_factors(Trail *trail, const IntVector *factors);
// For a term `coefficient * variable ^ degree` that vanishes with its coefficient.
void trail_hint_power(Trail *trail, Poly coefficient, int variable, int degree);
// For a polynomial of degree 2 in the variable: to complete its square, and to divide it by a line.
// These two need a proof.
void trail_hint_square(Trail *trail, Poly parabola, int variable);
void trail_hint_division(Trail *trail, Poly parabola, Poly line, int variable);

void trail_state_explanation(Trail *trail, Clause clause, bool is_by_cell);
// States the goal, whose literals are false but for at most one open one. The reasons on the trail
// lead from their negations to the conflict, a clause that has been stated.
void trail_state_resolvent(Trail *trail, Clause conflict, Clause goal);
