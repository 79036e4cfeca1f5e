// What the public functions share: they check their arguments, and turn handles into terms. Those
// that can fail take a null solver, and set the error of any other.
#pragma once

#include "front/api/solver.h"

bool is_given(Tandem *solver, const void *pointer, const char *what);
// Fails within a listener.
bool may_change(Tandem *solver);

TandemTerm handle_of(const Tandem *solver, Term term);
// The handle of a term that may be new.
TandemTerm publish(Tandem *solver, Term term);

// A term or a function.
Term node_of(Tandem *solver, TandemTerm handle);
Term term_of(Tandem *solver, TandemTerm handle);
Term formula_of(Tandem *solver, TandemTerm handle);
// On failure there is nothing to free.
bool terms_of(Tandem *solver, const TandemTerm *handles, size_t count,
              Term (*convert)(Tandem *, TandemTerm), IntVector *terms);
// Fails unless the solver may change and has this sort.
bool is_sort(Tandem *solver, TandemSort sort);
