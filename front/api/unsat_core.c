// Cores by deletion: drop a part of the candidates, check again, and keep the loss if that is still
// unsat. So asking for a core costs the first check nothing, and serves every engine alike. The
// core is minimal unless a check runs out of its budget.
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
  IntVector formulas; // starts with those that are no candidates
  int fixed_count;
  CheckRequest request;
  int64_t ticks_left;
} Shrinker;

static Term candidate_term(const Tandem *solver, int candidate) {
  int count = solver->assumptions.count;
  return candidate < count ? solver->assumptions.items[candidate]
                           : solver->assertions.items[candidate - count].term;
}

static bool is_unsat_without(Shrinker *shrinker, int start, int end) {
  shrinker->formulas.count = shrinker->fixed_count;
  for (int i = 0; i < shrinker->candidates.count; i++)
    if (i < start || i >= end)
      VECTOR_PUSH(&shrinker->formulas,
                  candidate_term(shrinker->solver, shrinker->candidates.items[i]));
  shrinker->request.assertions = shrinker->formulas.items;
  shrinker->request.assertion_count = shrinker->formulas.count;
  CheckResult result = check_satisfiability(&shrinker->request);
  model_free(&result.model);
  shrinker->ticks_left -= (int64_t)result.ticks + terms_size(shrinker->request.terms);
  Budget limits = budget_start(shrinker->request.limits);
  if (budget_expired(&limits))
    shrinker->ticks_left = 0;
  return result.answer == ANSWER_UNSAT;
}

static void drop_parts(Shrinker *shrinker, int length) {
  IntVector *candidates = &shrinker->candidates;
  for (int start = 0; start < candidates->count && shrinker->ticks_left > 0;) {
    int end = MIN(start + length, candidates->count);
    if (!is_unsat_without(shrinker, start, end)) {
      start = end;
      continue;
    }
    memmove(candidates->items + start, candidates->items + end,
            (size_t)(candidates->count - end) * sizeof(int));
    candidates->count -= end - start;
  }
}

static void collect_candidates(Shrinker *shrinker, bool labels) {
  const Tandem *solver = shrinker->solver;
  for (int i = 0; i < solver->assumptions.count; i++)
    VECTOR_PUSH(&shrinker->candidates, i);
  for (int i = 0; i < solver->assertions.count; i++) {
    Assertion assertion = solver->assertions.items[i];
    if (labels && assertion.label != NO_SYMBOL)
      VECTOR_PUSH(&shrinker->candidates, solver->assumptions.count + i);
    else if (assertion.term)
      VECTOR_PUSH(&shrinker->formulas, assertion.term);
  }
  shrinker->fixed_count = shrinker->formulas.count;
}

IntVector solver_core(Tandem *solver, bool labels) {
  assert(solver->has_result && solver->result.answer == ANSWER_UNSAT);
  Statistics uncounted = {0};
  Shrinker shrinker = {.solver = solver,
                       .ticks_left =
                           LEAST_TOTAL_TICKS + TOTAL_FACTOR * (int64_t)solver->result.ticks};
  collect_candidates(&shrinker, labels);
  shrinker.request = solver_request(solver, &shrinker.formulas);
  shrinker.request.statistics = &uncounted;
  shrinker.request.limits.ticks = LEAST_TRIAL_TICKS + TRIAL_FACTOR * solver->result.ticks;
  solver->state = CHECK_RUNNING;
  int length = shrinker.candidates.count;
  do {
    length = (length + 1) / 2;
    drop_parts(&shrinker, length);
  } while (length > 1);
  solver->state = CHECK_IDLE;
  VECTOR_FREE(&shrinker.formulas);
  return shrinker.candidates;
}
