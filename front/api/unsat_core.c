// Cores by deletion: drop a part of the candidates, check again, and keep the loss if that is still
// unsat. A refutation by the incremental search also drops all that it did not need. So asking for
// a core costs the first check nothing, and serves every engine alike. The core is minimal unless a
// check runs out of its budget.
#include "front/api/solver.h"

// In multiples of the ticks of the first check, and never less than these.
enum {
  TRIAL_FACTOR = 3,
  TOTAL_FACTOR = 40,
  LEAST_TRIAL_TICKS = 2000000,
  LEAST_TOTAL_TICKS = 50000000
};

typedef struct {
  Tandem *solver;
  IntVector candidates;
  IntVector assumed; // starts with those that are no candidates
  int fixed_count;
  Limits limits;
  int64_t ticks_left;
} Shrinker;

static Term candidate_term(const Tandem *solver, int candidate) {
  int count = solver->assumptions.count;
  return candidate < count ? solver->assumptions.items[candidate]
                           : solver->named.items[candidate - count].term;
}

// Keeps the candidates that the refutation had, and needed. Returns how many are before `start`.
static int keep_needed(Shrinker *shrinker, int start, int end, bool is_incremental) {
  IntVector *candidates = &shrinker->candidates;
  int kept = 0, before = 0, assumed = shrinker->fixed_count;
  for (int i = 0; i < candidates->count; i++) {
    if ((i >= start && i < end) ||
        (is_incremental && !incremental_needed(shrinker->solver->history.incremental, assumed++)))
      continue;
    candidates->items[kept++] = candidates->items[i];
    before += i < start;
  }
  candidates->count = kept;
  return before;
}

// Drops these candidates if it can, and returns the place of those that follow them.
static int try_without(Shrinker *shrinker, int start, int end) {
  shrinker->assumed.count = shrinker->fixed_count;
  for (int i = 0; i < shrinker->candidates.count; i++)
    if (i < start || i >= end)
      VECTOR_PUSH(&shrinker->assumed,
                  candidate_term(shrinker->solver, shrinker->candidates.items[i]));
  CheckResult result = solver_decide(shrinker->solver, &shrinker->assumed, shrinker->limits);
  shrinker->ticks_left -= (int64_t)result.ticks + terms_size(&shrinker->solver->terms);
  Budget limits = budget_start(shrinker->limits);
  if (budget_expired(&limits))
    shrinker->ticks_left = 0;
  return result.answer == ANSWER_UNSAT ? keep_needed(shrinker, start, end, result.is_incremental)
                                       : end;
}

static void drop_parts(Shrinker *shrinker, int length) {
  const IntVector *candidates = &shrinker->candidates;
  for (int start = 0; start < candidates->count && shrinker->ticks_left > 0;)
    start = try_without(shrinker, start, MIN(start + length, candidates->count));
}

static void collect_candidates(Shrinker *shrinker, bool labels) {
  const Tandem *solver = shrinker->solver;
  for (int i = 0; i < solver->assumptions.count; i++)
    VECTOR_PUSH(&shrinker->candidates, i);
  for (int i = 0; i < solver->named.count; i++)
    if (labels)
      VECTOR_PUSH(&shrinker->candidates, solver->assumptions.count + i);
    else
      VECTOR_PUSH(&shrinker->assumed, solver->named.items[i].term);
  shrinker->fixed_count = shrinker->assumed.count;
}

IntVector solver_core_within(Tandem *solver, bool labels, int64_t ticks) {
  assert(solver->has_result && solver->result.answer == ANSWER_UNSAT);
  // The incremental search has the address of the statistics, and trials are not to count.
  Statistics counted = solver->statistics;
  Shrinker shrinker = {.solver = solver, .ticks_left = ticks};
  collect_candidates(&shrinker, labels);
  shrinker.limits = limits_with_ticks(
      solver_limits(solver),
      MIN(LEAST_TRIAL_TICKS + TRIAL_FACTOR * solver->result.ticks, (uint64_t)ticks + 1));
  solver->state = CHECK_RUNNING;
  if (solver->result.is_incremental)
    try_without(&shrinker, 0, 0);
  int length = shrinker.candidates.count;
  do {
    length = (length + 1) / 2;
    drop_parts(&shrinker, length);
  } while (length > 1);
  solver->state = CHECK_IDLE;
  solver->statistics = counted;
  VECTOR_FREE(&shrinker.assumed);
  return shrinker.candidates;
}

IntVector solver_core(Tandem *solver, bool labels) {
  return solver_core_within(solver, labels,
                            LEAST_TOTAL_TICKS + TOTAL_FACTOR * (int64_t)solver->result.ticks);
}
