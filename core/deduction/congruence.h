// Polynomials over the integers modulo a number: powers take few residues, and a summand vanishes
// modulo a divisor of its coefficient.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Returns a modulus by which the form takes no value of the range, or 0 if none is found soon. The
// moduli are a few small ones and the prime powers in the coefficients. The form is over integer
// monomials of the problem, and `domains` has the values of their factors, by monomial. Of those it
// uses only the finite ones. If the problem has a proof, its checker can confirm the result.
int64_t refuting_modulus(const Problem *problem, const Linear *form, const Interval *range,
                         const Interval *domains, Budget *budget);
