#include "core/terms/array_values.h"
#include "tests/support/counting.h"
#include "tests/support/scripts.h"

enum { VARIABLES = 4, FORMULAS = 150 };

static void add_array(Text *text, Random *random, int nesting, int depth);

// The nesting of a number is 0, and that of an array 1 more than that of its elements.
static void add_term(Text *text, Random *random, int nesting, int depth) {
  if (nesting < 2 && depth > 0 && random_chance(random, 0.3)) {
    text_append(text, " (select");
    add_array(text, random, nesting + 1, depth - 1);
    add_term(text, random, 0, 0);
    text_append(text, ")");
  } else if (nesting) {
    add_array(text, random, nesting, depth);
  } else {
    const char *prefix = random_chance(random, 0.8) ? "x" : "";
    text_format(text, " %s%d", prefix, random_below(random, VARIABLES));
  }
}

// It is built on constant arrays, so the integers decide its value.
static void add_array(Text *text, Random *random, int nesting, int depth) {
  if (depth <= 0) {
    text_format(text, " ((as const (Array Int %s))", nesting == 1 ? "Int" : "(Array Int Int)");
    add_term(text, random, nesting - 1, 0);
  } else if (random_chance(random, 0.15)) {
    text_format(text, " (ite (< x%d 1)", random_below(random, VARIABLES));
    add_term(text, random, nesting, depth - 1);
    add_term(text, random, nesting, depth - 1);
  } else {
    text_append(text, " (store");
    add_term(text, random, nesting, depth - 1);
    add_term(text, random, 0, 0);
    add_term(text, random, nesting - 1, depth - 1);
  }
  text_append(text, ")");
}

Test(arrays, no_lemma_cuts_off_a_solution_and_none_is_missing) {
  Counter counter = {.variables = VARIABLES, .low = 0, .high = 2};
  for (int seed = 0; seed < FORMULAS; seed++) {
    Random random = {(uint64_t)seed};
    Text formula = {0};
    text_append(&formula, "(xor");
    for (int atom = 0; atom < 2; atom++) {
      int nesting = random_below(&random, 3);
      text_append(&formula, " (=");
      add_term(&formula, &random, nesting, 3);
      add_term(&formula, &random, nesting, 4);
      text_append(&formula, ")");
    }
    text_append(&formula, ")");
    expect_same_count(&counter, text_string(&formula), (uint64_t)seed);
    VECTOR_FREE(&formula);
  }
  cr_expect_gt(counter.solutions, FORMULAS);
  cr_expect_gt(counter.statistics.array_lemmas, 5UL * FORMULAS);
}

enum { VERSIONS = 400, MOST_INDICES = 90 };

// The last element stands for all further indices.
typedef struct {
  Real handle;
  int elements[MOST_INDICES + 1];
} Version;

static Real number(int value) {
  return real_of(rational_of(value));
}

static void compare_with_plain_arrays(Type index_type, int indices, int cells) {
  ArrayValues arrays = {0};
  Random random = {(uint64_t)indices};
  Version *versions = ALLOCATE(Version, VERSIONS);
  for (int next = 1; next < VERSIONS; next++) {
    Version *own = &versions[next];
    int index = random_below(&random, indices), element = random_below(&random, 3);
    *own = versions[MAX(next - 1 - random_below(&random, 2), 0)];
    own->handle = array_store(&arrays, (ArraySort){index_type, SORT_INT}, own->handle,
                              number(index), number(element));
    own->elements[index] = element;
    if (random_below(&random, 4 * indices) == 0) {
      own->handle = array_constant(&arrays, number(element));
      for (int i = 0; i < cells; i++)
        own->elements[i] = element;
    }
    int exceptions = 0;
    for (int i = 0; i < cells; i++) {
      cr_assert(rational_is(array_select(&arrays, own->handle, number(i)).value, own->elements[i]));
      exceptions += !rational_is(array_default(&arrays, own->handle).value, own->elements[i]);
    }
    RealVector listed = array_indices(&arrays, own->handle);
    cr_assert_eq(listed.count, exceptions);
    VECTOR_FREE(&listed);
    for (const Version *other = versions; other < own; other++)
      cr_assert_eq(real_compare(own->handle, other->handle) == 0,
                   memcmp(own->elements, other->elements, sizeof own->elements) == 0);
  }
  free(versions);
  array_values_free(&arrays);
}

Test(arrays, values_are_equal_exactly_if_their_elements_are) {
  compare_with_plain_arrays(SORT_BOOL, 2, 2);
  compare_with_plain_arrays(SORT_INT, 3, 4);
  compare_with_plain_arrays(SORT_INT, MOST_INDICES, MOST_INDICES + 1);
}
