// Counters and timers, summed over all checks of a solver. Each name is a key of `--stats`.
#pragma once

#include "core/support/passes.h"

#include <stdint.h>

// clang-format off
#define STATISTICS_COUNTERS(X) \
  X(checks) \
  X(eliminated_variables) \
  X(decisions) \
  X(conflicts) \
  X(restarts) \
  X(theory_conflicts) \
  X(theory_propagations) \
  X(pivots) \
  X(basis_jumps) \
  X(branches) \
  X(cuts) \
  X(product_lemmas) \
  X(groebner_lemmas) \
  X(horner_lemmas) \
  X(monotonicity_lemmas) \
  X(residue_lemmas) \
  X(envelopes) \
  X(domain_rows) \
  X(sls_steps) \
  X(exact_moves) \
  X(guided_sls_calls) \
  X(independent_sls_calls) \
  X(rephases) \
  X(sls_rephases) \
  X(conflict_frequency_bumps) \
  X(mcsat_conflicts) \
  X(hill_climbs) \
  X(benders_cuts) \
  X(split_nodes) \
  X(split_cores) \
  X(symmetry_clauses) \
  X(shared_units) \
  X(shared_bounds) \
  X(shared_clauses) \
  X(shared_assignments) \
  X(congruence_lemmas) \
  X(array_lemmas) \
  X(exponential_lemmas) \
  X(projections) \
  X(instances) \
  X(improvements) \
  X(hill_climb_suggestions) \
  X(sls_assignments_shared) \
  X(sls_assignments_followed) \
  X(neighbourhoods) \
  X(closed_cubes) \
  X(busiest_ticks) \
  X(ticks)

// No second counts for two of these, so their sum is the time spent.
#define STATISTICS_DISJOINT_TIMERS(X) \
  X(simplify_seconds) \
  X(cdclt_seconds) \
  X(guided_sls_seconds) \
  X(independent_sls_seconds) \
  X(walksmt_seconds) \
  X(cases_seconds) \
  X(mcsat_seconds) \
  X(blast_seconds) \
  X(benders_seconds) \
  X(split_seconds) \
  X(sweep_seconds)
// clang-format on

// Rewriting and the passes are parts of the times above. Their keys do not end in `_seconds`, so
// that a client which adds up all such keys counts no second twice.
#define STATISTICS_TIMERS(X) STATISTICS_DISJOINT_TIMERS(X) X(seconds_in_rewriting) PASS_TIMERS(X)

#define STATISTICS_COUNTER_FIELD(name) uint64_t name;
#define STATISTICS_TIMER_FIELD(name) double name;

typedef struct {
  const char *answered_by; // the engine behind the last answer; NULL if that was `unknown`
  STATISTICS_COUNTERS(STATISTICS_COUNTER_FIELD)
  STATISTICS_TIMERS(STATISTICS_TIMER_FIELD)
} Statistics;

static inline void statistics_add(Statistics *total, const Statistics *part) {
#define STATISTICS_ADD(name) total->name += part->name;
  STATISTICS_COUNTERS(STATISTICS_ADD)
  STATISTICS_TIMERS(STATISTICS_ADD)
}

// The time that has been counted so far.
static inline double statistics_seconds(const Statistics *statistics) {
  double seconds = 0;
#define STATISTICS_SUM(name) seconds += statistics->name;
  STATISTICS_DISJOINT_TIMERS(STATISTICS_SUM)
  return seconds;
}
