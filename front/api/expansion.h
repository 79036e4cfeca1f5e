// The bodies of functions with parameters, and their expansion into the term that a call stands
// for.
//
// A body is a term over the function's parameters, which are variables. Only terms that are younger
// than those can depend on them. In a body, a call of a large function is deferred until the body
// itself is expanded. Otherwise a chain of definitions, each of which calls the one before, would
// take quadratic space. The expansion is the same term either way.
#pragma once

#include "front/api/solver.h"

// The meaning of a function with this body, whose parameters are so many consecutive variables.
Meaning solver_define(Tandem *solver, SymbolKind kind, Term body, int first_parameter, int count);
// Whether the expansions of a function that has just been defined have any of their arguments.
bool solver_uses_parameters(const Tandem *solver, const Meaning *function);

// What a call stands for, or TERM_NONE with the solver's error set. The arguments have the types of
// the parameters, and may be overwritten. The name is for errors. A call that `is_in_body` of a
// function with parameters may be deferred, so its result must not be used outside that body.
Term solver_expand(Tandem *solver, const Meaning *function, const char *name, Term *arguments,
                   bool is_in_body);
