// Horner forms, for integer formulas with few products. `n*p - n*q = r` says little product by
// product, but as `n*d = r` with `d = p - q` it says that r is 0 or at least as large as n.
#pragma once

#include "core/simplify/simplified.h"

// Whether the terms with these counts of uses have products, but few, short and over the integers,
// and the divisions are few too.
bool has_few_products(const Simplified *simplified, const IntVector *uses);
// If so, restates each asserted equation in which summands share a factor, beside the original;
// and so too an equation that comes to that once another has rewritten it.
void add_horner_forms(Simplified *simplified);
