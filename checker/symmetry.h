// The rules that break symmetries. Their clauses need not follow from the problem: they hold in
// the least of the models that permutations of the symbols make of a given one.
#pragma once

#include "derivation.h"

void check_restrict(Derivation *derivation);
void check_symmetry(Derivation *derivation);
void check_lex(Derivation *derivation);
// Forgets the restriction, as at the end of a case.
void restriction_free(Restriction *restriction);
