// The condition of `modulo`, which is checked by trying all residues.
#pragma once

#include "expansion.h"

// Fails unless the equation has no solution modulo this integer.
void residues_refute(Expander *expander, int equation, mpz_srcptr modulus);
