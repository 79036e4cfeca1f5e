// The reasons that several steps of simplification share. Without a notary, they state nothing.
#pragma once

#include "core/simplify/simplified.h"

// Cites the ranges of the variables and ites in a normal term.
void cite_ranges(const Simplified *simplified, Term term);
// As ranges_record_ite, and states the range.
void record_ite(Simplified *simplified, Term ite);

// Names the division's variables, and states the assertions from `first` on, which define them.
void state_division(Simplified *simplified, const Division *division, int first);
// Likewise for a variable that stands for the floor of the argument.
void state_floor(Simplified *simplified, Term variable, Term argument, int first);
// The format has no rules for powers, so the assertions that define one are holes.
void trust_power(Simplified *simplified, int first);
// States that the two divisions agree if their operands do.
void state_agreement(Simplified *simplified, const Division *first, const Division *second,
                     Term agreement);
