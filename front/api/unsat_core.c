// Cores by deletion: drop a part of the candidates, check again, and keep the loss if that is still
// unsat. A refutation by the incremental search also drops all that it did not need. So asking for
// a core costs the first check nothing, and serves every engine alike. The core is minimal unless a
// check runs out of its budget, or there are too many candidates to try each within the whole.
#include "front/api/solver.h"

// In multiples of the ticks of the first check, and never less than these.
enum {
  TRIAL_FACTOR = 3,
  TOTAL_FACTOR = 40,
  LEAST_TRIAL_TICKS = 2000000,
  LEAST_TOTAL_TICKS = 50000000
};

// From so many on, it is worth a trial of its own to learn which of them a refutation needs.
enum { MANY_CANDIDATES = 64 };

typedef struct {
  Tandem *solver;
  IntVector candidates;
  IntVector assumed; // starts with those that are no candidates
  int fixed_count;
  Limits limits;
  int64_t ticks_left;
  int64_t term_count; // of all formulas, whose evaluation in each trial spends few ticks
  int64_t last_cost;  // of a trial, in ticks
  bool are_needed;    // the candidates are the failed assumptions of a refutation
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
  shrinker->are_needed = is_incremental;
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
  shrinker->last_cost = (int64_t)result.ticks + shrinker->term_count;
  shrinker->ticks_left -= shrinker->last_cost;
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

// The failed assumptions of a refutation seldom hold a long run that can go. So further passes pay
// only if the budget lasts until the last one, which tries each candidate alone.
static bool is_worth_shrinking(const Shrinker *shrinker) {
  return !shrinker->are_needed ||
         shrinker->ticks_left / MAX(shrinker->candidates.count, 1) >= shrinker->last_cost;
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
  IntVector used = solver_used_terms(solver);
  shrinker->term_count = used.count;
  VECTOR_FREE(&used);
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
  if (solver->result.is_incremental || shrinker.candidates.count >= MANY_CANDIDATES)
    try_without(&shrinker, 0, 0);
  int length = shrinker.candidates.count;
  bool has_dropped;
  do {
    int before = shrinker.candidates.count;
    length = (length + 1) / 2;
    drop_parts(&shrinker, length);
    has_dropped = shrinker.candidates.count < before;
  } while (length > 1 && (has_dropped || is_worth_shrinking(&shrinker)));
  solver->state = CHECK_IDLE;
  solver->statistics = counted;
  VECTOR_FREE(&shrinker.assumed);
  return shrinker.candidates;
}

IntVector solver_core(Tandem *solver, bool labels) {
  return solver_core_within(solver, labels,
                            LEAST_TOTAL_TICKS + TOTAL_FACTOR * (int64_t)solver->result.ticks);
}
