// Takes a solution to the least value of an objective at which each clause keeps one of its true
// literals (Sebastiani and Tomasi, Optimization Modulo Theories with Linear Rational Costs, 2015).
//
// All factors of a product but one keep their values, so what is left is linear (Bigarella and
// others, Optimization Modulo Non-linear Arithmetic, 2021).
#pragma once

#include "core/context.h"
#include "core/numbers/extended.h"

// For a complete, rational solution, which it may replace by one that is better and has the
// same values for the held variables. Returns, owned, a value
// that solutions attain or approach; plus infinity if it found none.
Extended minimise_solution(const Problem *problem, int objective, const IntVector *held,
                           Assignment *solution, Context *context);
