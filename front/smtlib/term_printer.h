// Terms of arithmetic as text.
#pragma once

#include "front/api/solver.h"

// Appends a term as one of this sort. Fails, appending a part, as the next does.
bool print_term(Text *text, const Tandem *solver, Term term, Sort sort);
// Appends the term's normal form, or its value if it has no variable. Fails, appending nothing, if
// that would be very long, or need a symbol that the script has no name for.
bool print_simplified(Text *text, Tandem *solver, Term term);
