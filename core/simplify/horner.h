// Horner forms, for integer formulas with few products. `n*p - n*q = r` says little product by
// product, but as `n*d = r` with `d = p - q` it says that r is 0 or at least as large as n.
#pragma once

#include "core/simplify/simplified.h"

// Whether the terms with these counts of uses have products, but few, short and over the integers,
// and the divisions are few too.
bool has_few_products(const Simplified *simplified, const IntVector *uses);
// If the assertions have few products in that sense, adds the Horner form of each asserted equation
// in which summands share a factor, or come to share one once another equation has rewritten it.
// The originals stay. Says whether it added any assertion.
bool add_horner_forms(Simplified *simplified);
