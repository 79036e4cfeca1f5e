// Symmetry breaking by lex-leaders (Crawford, Ginsberg, Luks and Roy), over the small domains. The
// templates of an invariant can trade places, so k of them make every case occur k! times.
#pragma once

#include "core/context.h"
#include "core/problem/shared_literal.h"

// Calls `exclude` with cubes of bounds. If the problem has a solution, it has one that lies in none
// of them: the least, by the values of the small variables in their order. Ends early if the budget
// wants a pause.
void break_symmetries(const Problem *problem, Budget *budget,
                      void (*exclude)(void *client, const SharedLiterals *cube), void *client);
// The same for a check, within a budget of its own, and only where that is sound.
void exclude_symmetric_cubes(const Problem *problem, Context *context,
                             void (*exclude)(void *client, const SharedLiterals *cube),
                             void *client);
// If the problem has a proof, the last function does nothing unless this one has been called before
// any engine has started. It prepares only a non-linear problem, as only the tree breaks
// symmetries.
void allow_symmetries_in_proof(const Problem *problem);
