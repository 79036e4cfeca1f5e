// Turns the open powers of integers into exponentials, which a theory refines on demand.
//
// The lemmas of that theory are linear. So the laws of powers that need a product are asserted
// here, for the powers to which they apply.
#pragma once

#include "core/simplify/simplified.h"

// Appends unsimplified assertions, and says whether there are any.
// A proof has no rules for exponentials, so its powers stay open.
bool define_exponentials(Simplified *simplified);
