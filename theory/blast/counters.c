#include "theory/blast/counters.h"

#include "core/proof/definitions.h"
#include "theory/blast/reasons.h"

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
  Term total;   // for a proof: the sum of those summands, if there are any
  Step ends[2]; // likewise: the steps that bound it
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
  return (Span){.low = MAX(target - (total - done), 1), .high = MIN(target, done)};
}

// For a proof: the formula that the term is at least this.
static Term at_least(Counters *counters, Term term, __int128 limit) {
  return circuit_proof(counters->circuit) ? circuit_bound(counters->circuit, term, LOWER, limit)
                                          : TERM_NONE;
}

// Makes the thresholds of a word. Clauses say that each implies the one before, which unit
// propagation would not find from the bits alone.
static void add_thresholds(Counters *counters, int variable, Word word) {
  Circuit *circuit = counters->circuit;
  int_map_set(&counters->firsts, variable, counters->thresholds.count + 1);
  for (__int128 value = word.low; value < word.high; value++) {
    Literal above = -word_at_most(circuit, word, word_constant(circuit, value));
    circuit_link(circuit, above, at_least(counters, word.term, value + 1));
    if (value > word.low) {
      Literal lower = VECTOR_LAST(&counters->thresholds);
      circuit_cite_link(circuit, above, at_least(counters, word.term, value + 1));
      circuit_cite_link(circuit, lower, at_least(counters, word.term, value));
      circuit_add_clause(circuit, (Literal[]){-above, lower}, 2);
    }
    VECTOR_PUSH(&counters->thresholds, above);
  }
}

// Returns the literal that says that the summand's count is at least this.
static Literal count_reaches(Counters *counters, const Summand *summand, Word word, int64_t count) {
  if (!count)
    return ALWAYS;
  bool is_positive = rational_sign(summand->coefficient) > 0;
  int64_t place = is_positive ? count - 1 : (int64_t)(word.high - word.low) - count;
  Literal above = counters->thresholds.items[counters->firsts.items[summand->variable] - 1 + place];
  circuit_cite_link(counters->circuit, above, at_least(counters, word.term, word.low + place + 1));
  return is_positive ? above : -above;
}

// For a proof: the total so far, with this summand less its least value.
static Term extend_total(Counters *counters, Term total, const Summand *summand, Word word) {
  if (!circuit_proof(counters->circuit))
    return TERM_NONE;
  Terms *terms = &circuit_proof(counters->circuit)->terms;
  int64_t least = (int64_t)(rational_sign(summand->coefficient) > 0 ? word.low : word.high);
  Term count = terms_difference(terms, word.term, terms_constant(terms, rational_of(least)));
  Term summands[] = {terms_constant(terms, summand->coefficient), count,
                     terms_constant(terms, rational_of(1)), total};
  return terms_make_arithmetic(terms, KIND_SUM, summands, total ? 4 : 2);
}

// Returns the literal that says that the summands so far, which `before` describes, and this one
// together reach the total.
static Literal total_reaches(Counters *counters, const Summand *summand, const Word *words,
                             Span before, int64_t total) {
  Addend addend = addend_of(summand, words);
  Gates *gates = &counters->circuit->gates;
  Literal fails = ALWAYS;
  for (int64_t count = 0; count <= addend.steps && total > -addend.weight;
       count++, total -= addend.weight) {
    if (total > 0 && total > before.high)
      continue;
    Literal earlier = total <= 0 ? ALWAYS : counters->layers[0].items[total - before.low];
    if (total > 0)
      circuit_cite_link(counters->circuit, earlier, at_least(counters, before.total, total));
    Literal counted = count_reaches(counters, summand, words[summand->variable], count);
    fails = gate_and(gates, fails, -gate_and(gates, earlier, counted));
  }
  return -fails;
}

static void cite_ranges(Counters *counters, Span before, Word word) {
  reason_cite(&counters->circuit->reason, before.ends[LOWER]);
  reason_cite(&counters->circuit->reason, before.ends[UPPER]);
  cite_range(counters->circuit, word);
}

// Leaves the link of the result in the circuit's reason.
static Literal reaches(Counters *counters, const Linear *sum, const Word *words, int64_t total,
                       int64_t target) {
  Circuit *circuit = counters->circuit;
  int64_t done = 0;
  Span before = span_after(done, total, target);
  FOR_EACH (summand, sum) {
    Addend addend = addend_of(summand, words);
    Word word = words[summand->variable];
    if (!int_map_get(&counters->firsts, summand->variable))
      add_thresholds(counters, summand->variable, word);
    Span after = span_after(done += addend.weight * addend.steps, total, target);
    after.total = extend_total(counters, before.total, summand, word);
    for (Side side = LOWER; side <= UPPER && after.total; side++) {
      cite_ranges(counters, before, word);
      after.ends[side] = proof_passing_lemma(
          circuit_proof(circuit),
          SPAN(circuit_bound(circuit, after.total, side, side == UPPER ? done : 0)),
          &circuit->reason);
    }
    counters->layers[1].count = 0;
    for (int64_t reached = after.low; reached <= after.high; reached++) {
      VECTOR_PUSH(&counters->layers[1], total_reaches(counters, summand, words, before, reached));
      cite_ranges(counters, before, word);
      circuit_link(circuit, VECTOR_LAST(&counters->layers[1]),
                   at_least(counters, after.total, reached));
    }
    SWAP(counters->layers[0], counters->layers[1]);
    before = after;
  }
  circuit_cite_link(circuit, counters->layers[0].items[0],
                    at_least(counters, before.total, target));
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
  if (target <= 0 || target > total) {
    FOR_EACH (summand, sum)
      cite_range(counters->circuit, words[summand->variable]);
    return target <= 0 ? NEVER : ALWAYS;
  }
  if (!is_cheap(counters, sum, words, total, (int64_t)target))
    return 0;
  int before = counters->circuit->gates.list.count;
  Literal literal = -reaches(counters, sum, words, total, (int64_t)target);
  counters->gates += counters->circuit->gates.list.count - before;
  return literal;
}
