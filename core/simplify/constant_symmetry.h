// Symmetry breaking for declared sorts, after Deharbe, Fontaine, Merz and Woltzenlogel Paleo
// (Exploiting Symmetry in SMT Problems, 2011). If the formula treats some constants alike, a term
// that must equal one of them may as well equal the first that is not yet spoken of.
#pragma once

#include "core/simplify/simplified.h"

// Adds such clauses, and says whether there were any. The assertions must be normal, and must still
// be the whole formula: the test for symmetry does not look at ranges or definitions.
bool break_constant_symmetry(Simplified *simplified);
