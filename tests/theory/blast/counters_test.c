#include "tests/support/problems.h"
#include "theory/blast/counters.h"

enum { WORDS = 4 };

static bool never_stops(void *client) {
  return client != NULL;
}

// With the words pinned to values, the literal must be forced to the truth of the comparison.
Test(counters, agree_with_adding_up) {
  int counted = 0, held = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    Random random = {seed};
    Circuit circuit = {0};
    Counters counters = {.circuit = &circuit};
    gates_init(&circuit.gates, cadical_new(never_stops, NULL, 0), NULL);
    Word words[WORDS];
    Summand sum[WORDS];
    for (int i = 0; i < WORDS; i++) {
      int low = random_between(&random, -3, 2), size = random_between(&random, 1, 4);
      words[i] = word_input(&circuit, low, low + random_below(&random, 5), TERM_NONE);
      sum[i] = (Summand){rational_of(random_below(&random, 2) ? size : -size), i};
    }
    int limit = random_between(&random, -8, 8);
    Literal literal = counter_at_most(&counters, &(Linear){sum, WORDS, WORDS}, words, limit);
    for (int trial = 0; literal && trial < 12; trial++) {
      Literal assumptions[WORDS + 1];
      int64_t total = 0;
      for (int i = 0; i < WORDS; i++) {
        int value = random_between(&random, (int)words[i].low, (int)words[i].high);
        assumptions[i] = word_equal(&circuit, words[i], word_constant(&circuit, value));
        total += sum[i].coefficient.numerator * value;
      }
      for (int sign = -1; sign <= 1; sign += 2) {
        assumptions[WORDS] = sign * literal;
        cr_assert_eq(cadical_solve(circuit.gates.cadical, assumptions, WORDS + 1) == CADICAL_SAT,
                     (total <= limit) == (sign > 0), "seed %d", (int)seed);
      }
      counted++;
      held += total <= limit;
    }
    counters_free(&counters);
    circuit_free(&circuit);
  }
  cr_expect(counted > 3000 && held > counted / 4 && held < counted * 3 / 4);
}

Test(counters, leave_a_long_sum_to_adders) {
  enum { COUNT = 5000 };
  Circuit circuit = {0};
  Counters counters = {.circuit = &circuit};
  gates_init(&circuit.gates, cadical_new(never_stops, NULL, 0), NULL);
  VECTOR(Word) words = {0};
  Linear sum = {0};
  for (int i = 0; i < COUNT; i++) {
    VECTOR_PUSH(&words, word_input(&circuit, 0, 1, TERM_NONE));
    linear_add(&sum, rational_of(1), i);
  }
  cr_expect_eq(counter_at_most(&counters, &sum, words.items, 35), 0);
  cr_expect_neq(counter_at_most(&counters, &sum, words.items, 1), 0);
  linear_free(&sum);
  VECTOR_FREE(&words);
  counters_free(&counters);
  circuit_free(&circuit);
}
