// Recognises sums of 0/1 variables that were written out as tables: for every way to set a few
// Booleans, an assertion says that a variable then equals some constant. If the constants are those
// of a linear function, one equation says the same, and the simplex can reason with it before the
// Booleans have values.
#pragma once

#include "core/simplify/simplified.h"

// Replaces each such table among the normal assertions by its equation. Says whether there was any.
bool replace_tables(Simplified *simplified);
