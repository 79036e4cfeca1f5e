#include "theory/blast/counters.h"

enum {
  MOST_STEPS = 64,
  HEAVIEST = 1 << 20,
  CELLS_PER_SUM = 300,
  CELLS_PER_SUMMAND = 40,
  MOST_GATES = 300000
};

// A summand less its least value: `weight` times a count from 0 to `steps`.
typedef struct {
  int64_t weight, steps;
} Addend;

// The totals from `low` to `high` are those for which it is still open, after some summands,
// whether the whole reaches the target. Lower ones are reached for sure, or never asked for.
typedef struct {
  int64_t low, high;
} Span;

void counters_free(Counters *counters) {
  counters->gates = 0;
  VECTOR_FREE(&counters->firsts);
  VECTOR_FREE(&counters->thresholds);
  VECTOR_FREE(&counters->layers[0]);
  VECTOR_FREE(&counters->layers[1]);
}

static Addend addend_of(const Summand *summand, const Word *words) {
  return (Addend){llabs(summand->coefficient.numerator),
                  (int64_t)(words[summand->variable].high - words[summand->variable].low)};
}

static Span span_after(int64_t done, int64_t total, int64_t target) {
  return (Span){MAX(target - (total - done), 1), MIN(target, done)};
}

// Makes the thresholds of a word. Clauses say that each implies the one before, which unit
// propagation would not find from the bits alone.
static void add_thresholds(Counters *counters, int variable, Word word) {
  Circuit *circuit = counters->circuit;
  int_map_set(&counters->firsts, variable, counters->thresholds.count + 1);
  for (__int128 value = word.low; value < word.high; value++) {
    Literal above = -word_at_most(circuit, word, word_constant(circuit, value));
    if (value > word.low)
      cadical_add_clause(circuit->gates.cadical,
                         (Literal[]){-above, VECTOR_LAST(&counters->thresholds)}, 2);
    VECTOR_PUSH(&counters->thresholds, above);
  }
}

// Returns the literal that says that the summand's count is at least this.
static Literal count_reaches(const Counters *counters, const Summand *summand, Addend addend,
                             int64_t count) {
  if (!count)
    return ALWAYS;
  const Literal *above = counters->thresholds.items + counters->firsts.items[summand->variable] - 1;
  return rational_sign(summand->coefficient) > 0 ? above[count - 1] : -above[addend.steps - count];
}

// Returns the literal that says that the summands so far, which `before` describes, and this one
// together reach the total.
static Literal total_reaches(Counters *counters, const Summand *summand, Addend addend, Span before,
                             int64_t total) {
  Gates *gates = &counters->circuit->gates;
  Literal fails = ALWAYS;
  for (int64_t count = 0; count <= addend.steps && total > -addend.weight;
       count++, total -= addend.weight) {
    if (total > 0 && total > before.high)
      continue;
    Literal earlier = total <= 0 ? ALWAYS : counters->layers[0].items[total - before.low];
    fails = gate_and(gates, fails,
                     -gate_and(gates, earlier, count_reaches(counters, summand, addend, count)));
  }
  return -fails;
}

static Literal reaches(Counters *counters, const Linear *sum, const Word *words, int64_t total,
                       int64_t target) {
  int64_t done = 0;
  FOR_EACH (summand, sum) {
    Addend addend = addend_of(summand, words);
    if (!int_map_get(&counters->firsts, summand->variable))
      add_thresholds(counters, summand->variable, words[summand->variable]);
    Span before = span_after(done, total, target);
    Span after = span_after(done += addend.weight * addend.steps, total, target);
    counters->layers[1].count = 0;
    for (int64_t reached = after.low; reached <= after.high; reached++)
      VECTOR_PUSH(&counters->layers[1], total_reaches(counters, summand, addend, before, reached));
    SWAP(counters->layers[0], counters->layers[1]);
  }
  return counters->layers[0].items[0];
}

// Whether the counter for this sum is small enough. Each of its cells takes up to two gates.
static bool is_cheap(const Counters *counters, const Linear *sum, const Word *words, int64_t total,
                     int64_t target) {
  int64_t done = 0, cells = 0;
  int64_t allowed = MIN(CELLS_PER_SUM + (int64_t)CELLS_PER_SUMMAND * sum->count,
                        (MOST_GATES - counters->gates) / 2);
  for (int i = 0; i < sum->count && cells <= allowed; i++) {
    Addend addend = addend_of(&sum->items[i], words);
    Span span = span_after(done += addend.weight * addend.steps, total, target);
    cells += (span.high - span.low + 1) * (i ? addend.steps : 1) +
             (int_map_get(&counters->firsts, sum->items[i].variable) ? 0 : addend.steps);
  }
  return cells <= allowed;
}

Literal counter_at_most(Counters *counters, const Linear *sum, const Word *words, int64_t limit) {
  __int128 target = (__int128)limit + 1;
  int64_t total = 0;
  FOR_EACH (summand, sum) {
    const Word *word = &words[summand->variable];
    int64_t coefficient = summand->coefficient.numerator;
    if (word->high - word->low > MOST_STEPS || llabs(coefficient) > HEAVIEST || word->width > 64)
      return 0;
    target -= coefficient * (coefficient > 0 ? word->low : word->high);
    total += llabs(coefficient) * (int64_t)(word->high - word->low);
  }
  if (target <= 0 || target > total)
    return target <= 0 ? NEVER : ALWAYS;
  if (!is_cheap(counters, sum, words, total, (int64_t)target))
    return 0;
  int before = counters->circuit->gates.list.count;
  Literal literal = -reaches(counters, sum, words, total, (int64_t)target);
  counters->gates += counters->circuit->gates.list.count - before;
  return literal;
}
