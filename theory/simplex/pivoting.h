// The steps from which a check is made: moving a variable, pivoting, waking a dormant slack, and
// keeping or undoing the result. The integer solver takes such steps too.
#pragma once

#include "theory/simplex/simplex.h"

// Adds `step` to a non-basic variable. The basic ones follow and become suspects, which are the
// variables that a check must compare with their bounds.
void simplex_move(Simplex *simplex, int variable, const DeltaRational *step);
void simplex_move_to(Simplex *simplex, int variable, const DeltaRational *target);

// Brings a bounded basic variable to `target` by moving the one at this place of its row, and
// exchanges the two. Unless `keep_rows` is set, rows that have been of no use go dormant rather
// than take part.
void simplex_exchange(Simplex *simplex, int basic, int place, const DeltaRational *target,
                      bool keep_rows);

void simplex_suspect(Simplex *simplex, int variable);
// Makes suspects of the bounded dormant slacks whose value may have changed.
void simplex_suspect_dormant(Simplex *simplex);
// Gives a dormant slack its row.
void simplex_wake(Simplex *simplex, int slack);
// Returns to the basis of the definitions, in which no slack needs a row. The caller must then
// undo, or bring the structural variables within their bounds and suspect the slacks.
void simplex_drop_rows(Simplex *simplex);

// Whether the value is beyond a bound, and which.
bool simplex_breaks_bound(Simplex *simplex, int variable, Side *side);

// Committing keeps the present values, and undoing goes back to those last committed.
void simplex_commit(Simplex *simplex);
void simplex_undo(Simplex *simplex);
