// Declared sorts, and functions with parameters, declared or defined.
//
// The store's functions go from numbers to numbers. A declared one is therefore defined too, as
// such a function of its parameters, in which a Bool is 1 or 0.
#pragma once

#include "front/api/solver.h"

// These fail with the solver's error set.

// A new type, whose place among the sorts has this name; -1 on failure.
Type solver_declare_sort(Tandem *solver, const char *name);
// A new uninterpreted function of one or more arguments. The name may be NULL.
const Meaning *solver_declare_function(Tandem *solver, const char *name, const IntVector *domain,
                                       Type range);

// As solver_expand, for arguments that are still to be checked and converted.
Term solver_call(Tandem *solver, const Meaning *function, const char *name, Term *arguments,
                 int count, bool is_in_body);

// The formula for all, or for some, values of distinct variables, which stay free outside it.
Term solver_quantify(Tandem *solver, const IntVector *variables, Term body, bool is_universal);
