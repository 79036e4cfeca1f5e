// Recognises an algebraic number from a narrow interval, by lattice reduction (Kannan, Lenstra and
// Lovasz).
#pragma once

#include "core/numbers/algebraic/real.h"

// A number strictly between these, of low degree, and far simpler than chance would make one.
bool real_guess_between(Real *result, Rational low, Rational high, Budget *budget);
