// What every part of one check shares.
#pragma once

#include "core/budget.h"
#include "core/options.h"
#include "core/random.h"
#include "core/statistics.h"
#include "core/witness.h"

typedef struct {
  const Options *options;
  Statistics *statistics;
  Budget budget;
  Random random;
  Witness *witness; // mostly NULL
} Context;

static inline Context context_start(const Options *options, Statistics *statistics, Limits limits) {
  return (Context){options, statistics, budget_start(limits), {(uint64_t)options->seed}, NULL};
}
