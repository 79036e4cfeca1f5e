// Polynomials over the integers modulo a number: powers take few residues, and a summand vanishes
// modulo a divisor of its coefficient.
#pragma once

#include "core/problem/meanings.h"
#include "core/support/budget.h"

// Returns a modulus by which the form takes no value of the range, or 0 if none is found soon. The
// moduli are a few small ones and the prime powers in the coefficients. The form is over integer
// monomials of the problem, and `domains` has the values of their factors, by monomial. Of those it
// uses only the finite ones.
int64_t refuting_modulus(const Problem *problem, const Linear *form, const Interval *range,
                         const Interval *domains, Budget *budget);
// For a problem with a proof: adds to the reason that this modulus excludes each value of the
// range. If the checker could not confirm that, the reason is trusted, or the function fails if the
// proof refuses trust.
bool cite_modulus(const Problem *problem, const Linear *form, const Interval *range,
                  const Interval *domains, int64_t modulus, Reason *reason);
