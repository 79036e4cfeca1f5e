// Follows a model of a non-linear problem downhill, by projection. The literals that make the
// formulas true in the model are projected onto the value of the goal. That leaves an interval, all
// of whose values some model attains. Its lower end may be irrational, open or infinite, so that no
// search for better models alone would reach it.
#pragma once

#include "hybrid/check.h"
#include "hybrid/optimise/goals.h"

// Sets `end` to such an end for the history's model, among the models in which the first `held`
// goals keep their values. It fails if it finds none within so many ticks.
bool descend(const CheckRequest *request, const Goals *goals, int held, const Goal *goal,
             uint64_t ticks, Budget *budget, Extended *end);
