// What every part of one check shares.
#pragma once

#include "core/problem/witness.h"
#include "core/support/budget.h"
#include "core/support/options.h"
#include "core/support/random.h"
#include "core/support/statistics.h"

typedef struct {
  const Options *options;
  Statistics *statistics;
  Budget budget;
  Random random;
  Witness *witness; // mostly NULL
  struct ProofLogger
      *logger; // likewise; for the terms of the input, if the check is to make a proof
  const struct ClusterTask *task; // likewise
} Context;

static inline Context context_start(const Options *options, Statistics *statistics, Limits limits) {
  return (Context){.options = options,
                   .statistics = statistics,
                   .budget = budget_start(limits),
                   .random = {(uint64_t)options->seed}};
}
