// Terms in normal form as text, for the `simplify` command.
#pragma once

#include "front/api/solver.h"

// Appends the term's normal form, or its value if it has no variable. Fails, appending nothing, if
// that would be very long, or need a symbol that the script has no name for.
bool print_simplified(Text *text, Tandem *solver, Term term);
