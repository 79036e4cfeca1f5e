#include "hybrid/incremental/lazy.h"

enum { FEWEST_CONJUNCTS = 5000, MOST_ROUNDS = 30, TICKS_PER_CONJUNCT = 1000 };
// Those that the first candidate breaks bring in about as many again.
enum { MOST_PERCENT_AT_FIRST = 25, MOST_PERCENT = 50 };

typedef struct {
  History *history;
  Context *context;
  IntVector waiting, taken; // conjuncts
  IncrementalSearch *incremental;
} Lazy;

// Fails like `evaluate`, or once more than `most` have been taken.
static bool take_broken(Lazy *lazy, int64_t most) {
  int kept = 0;
  FOR_EACH (conjunct, &lazy->waiting) {
    Real truth;
    if (lazy->taken.count > most ||
        !history_evaluate(lazy->history, *conjunct, &lazy->context->budget, &truth))
      return false;
    if (real_is_zero(truth))
      VECTOR_PUSH(&lazy->taken, *conjunct);
    else
      lazy->waiting.items[kept++] = *conjunct;
  }
  lazy->waiting.count = kept;
  return true;
}

static Outcome search(Lazy *lazy) {
  int64_t all = lazy->waiting.count;
  for (int round = 0; round < MOST_ROUNDS; round++) {
    int before = lazy->taken.count;
    if (!take_broken(lazy, all * (round ? MOST_PERCENT : MOST_PERCENT_AT_FIRST) / 100))
      break;
    int count = lazy->taken.count;
    if (count == before)
      return OUTCOME_SAT;
    if (!lazy->incremental)
      lazy->incremental = incremental_new(lazy->history->evaluator.terms, lazy->context);
    Outcome outcome = incremental_check(
        lazy->incremental, (Formulas){lazy->taken.items, count, count, count},
        &lazy->context->budget, TICKS_PER_CONJUNCT * (uint64_t)count + (uint64_t)all);
    if (outcome != OUTCOME_SAT)
      return outcome;
    history_adopt(lazy->history, &lazy->incremental->model);
  }
  return OUTCOME_GAVE_UP;
}

Outcome lazy_search(History *history, Formulas formulas, Context *context) {
  const Terms *terms = history->evaluator.terms;
  if (terms_size(terms) < FEWEST_CONJUNCTS)
    return OUTCOME_GAVE_UP;
  Lazy lazy = {.history = history, .context = context};
  FOR_EACH (formula, &formulas)
    VECTOR_PUSH(&lazy.waiting, *formula);
  terms_split_conjunctions(terms, &lazy.waiting);
  Outcome outcome = lazy.waiting.count < FEWEST_CONJUNCTS ? OUTCOME_GAVE_UP : search(&lazy);
  incremental_delete(lazy.incremental);
  VECTOR_FREE(&lazy.waiting);
  VECTOR_FREE(&lazy.taken);
  return outcome;
}
