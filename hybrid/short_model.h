// The search for a model with short numbers. Cora reads 32 bits and NaTT 63, signs included.
//
// It checks the formulas again with every value bounded, first to the shorter length and then to
// the longer. Bounds do not limit a denominator, so each long fraction that is left is then fixed
// at a simple one nearby, as far as the formulas allow.
#pragma once

#include "hybrid/check.h"

// Whether the model is in need of that.
bool has_long_number(const History *history);
// The history has a model of the request's formulas, before and after. It leaves new terms behind.
void shorten_model(const CheckRequest *request, int64_t ticks);
