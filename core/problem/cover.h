// A cover of the products: variables whose values make every monomial linear.
#pragma once

#include "core/problem/problem.h"

// Whether it is an integer variable with so few values that splitting on all of them is cheap.
// They fit 32 bits.
bool has_small_domain(const Problem *problem, int variable);

// A greedy choice, in order. Small domains come first and reals last; among equals, those that
// occur in most of the products that are still non-linear.
IntVector cover_products(const Problem *problem);
