// Which names a script or a program may declare, and what becomes of a name whose declaration was
// refused.
#pragma once

#include "front/api/solver.h"

// Gives a meaning to a name, among the sorts or the symbols as the meaning says. Fails if the name
// is taken. A built-in name that the logic leaves free is hidden.
bool solver_name(Tandem *solver, const char *name, Meaning meaning);
// Makes each use of the name in this table an error, since its earlier meaning may not be the one
// that was meant.
void refuse_name(Symbols *table, const char *name);
// Whether the logic lacks this built-in sort.
bool logic_lacks_sort(LogicKind logic, Type type);
// Whether the symbol was declared after another declaration of its name had been refused.
bool follows_refusal(const Symbols *table, int symbol);

// The symbol that declares this variable or function, hidden or not; NO_SYMBOL if there is none.
int solver_symbol_of(const Tandem *solver, Term declared);
