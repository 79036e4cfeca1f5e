// What a function of a script makes of its arguments. Scripts may do more than the library's
// clients: they get Z3's conversions between sorts, and its indexed functions.
#pragma once

#include "front/api/solver.h"

// These may overwrite the arguments, and set the solver's error if they fail.
Term apply_symbol(Tandem *solver, int symbol, Term *arguments, int count, bool is_in_body);

// -1 if no indexed function has this name.
int find_indexed(const char *name);
// The first arguments are the indices, which are numbers.
Term apply_indexed(Tandem *solver, int function, Term *arguments, int count, int index_count);
