// Symmetry breaking for declared sorts, after Deharbe, Fontaine, Merz and Woltzenlogel Paleo
// (Exploiting Symmetry in SMT Problems, 2011). If the formula treats some constants alike, a term
// that must equal one of them may as well equal the first that is not yet spoken of.
#pragma once

#include "core/simplify/simplified.h"

// For normal assertions, before any fact has been taken out of them. Says whether it added any.
bool break_constant_symmetry(Simplified *simplified);
