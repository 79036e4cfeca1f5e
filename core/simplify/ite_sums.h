// Takes out of an ite what does not depend on its condition: `ite(c, x + 6, x)` is
// `x + 6 * ite(c, 1, 0)`. Ites on one condition then cancel or add up, and the simplex sees their
// steps and common divisors without a case split.
#pragma once

#include "core/simplify/simplified.h"
#include "core/terms/polynomial.h"

// For a normal ite of numbers whose branches have been recorded: an equal normal term, with the
// summands that both branches have outside.
Term ite_factored(Simplified *simplified, Term ite);
// Writes each summand that is an ite of two numbers by `ite(c, 1, 0)`, if it stands among others.
// The result need not be normal.
void ites_to_indicators(Simplified *simplified, Polynomial *polynomial, TermKind relation);
