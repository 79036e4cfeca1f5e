// Asserted bounds of variables. During simplification they live in the ranges and not among the
// assertions, so that rewriting can use a bound without simplifying that same bound to true.
#pragma once

#include "core/simplify/simplified.h"

// Moves the closed bounds from the assertions into the ranges. Two bounds that meet leave an
// equation, and two that cross refute the assertions. Says whether another round is worth its cost.
bool absorb_bounds(Simplified *simplified);
// Gives bounds back to the assertions: those of the eliminated variables, or else all of them.
void release_bounds(Simplified *simplified, bool only_eliminated);
// Appends the atoms that keep the variable within the interval.
void append_bounds(Terms *terms, Term variable, const Interval *bounds, IntVector *formulas);
