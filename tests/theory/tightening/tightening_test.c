#include "tests/support/counting.h"
#include "tests/support/scripts.h"

enum { FORMULAS = 40 };

typedef struct {
  Text text;
  Random random;
  const Counter *box;
} Writer;

static int some_variable(Writer *writer) {
  return random_below(&writer->random, writer->box->variables);
}

// Writes a number that may be negative.
static void add_value(Writer *writer) {
  text_format(&writer->text, " (- %d %d)",
              random_between(&writer->random, 0, writer->box->high - writer->box->low),
              -writer->box->low);
}

static void add_choice(Writer *writer, int variable) {
  text_format(&writer->text, "(= x%d", variable);
  add_value(writer);
  text_append(&writer->text, ")");
}

// An indicator, a table of costs, an absolute value, or the greater or less of two terms.
static void add_summand(Writer *writer) {
  Text *text = &writer->text;
  int x = some_variable(writer), y = some_variable(writer),
      shift = random_below(&writer->random, 3);
  int kind = random_below(&writer->random, 5);
  for (int arm = 0; arm < 2 && kind == 0; arm++) {
    text_append(text, "(ite ");
    add_choice(writer, x);
    text_format(text, " %d 0)", random_between(&writer->random, 1, 4));
  }
  for (int arm = 0; arm < 3 && kind == 1; arm++) {
    text_append(text, "(ite ");
    add_choice(writer, x);
    text_format(text, arm < 2 ? " %d " : " %d 1)))", random_below(&writer->random, 5));
  }
  if (kind == 2)
    text_format(text, "(abs (- x%d x%d %d))", x, y, shift);
  if (kind > 2)
    text_format(text, "(ite (%s (+ x%d %d) x%d) x%d x%d)", kind == 3 ? "<" : ">=", x, shift, y, y,
                x);
}

static void add_conflict(Writer *writer) {
  Text *text = &writer->text;
  int x = some_variable(writer), count = writer->box->variables;
  int y = (x + 1) % count, z = (x + 2) % count, kind = random_below(&writer->random, 4);
  if (kind == 0 && writer->box->high > writer->box->low + 1) {
    text_format(text, "(distinct x%d (+ x%d %d) x%d)", x, y, random_below(&writer->random, 2), z);
  } else if (kind == 1) {
    text_format(text, "(or (< x%d x%d) (> x%d x%d))", x, y, x, y);
  } else {
    text_append(text, kind == 2 ? "(not (and " : "(and (or ");
    add_choice(writer, x);
    add_choice(writer, z);
    if (kind != 2)
      add_choice(writer, y);
    text_append(text, "))");
  }
}

static Statistics count_random_formulas(Counter counter) {
  for (int seed = 0; seed < FORMULAS; seed++) {
    Writer writer = {.random = {(uint64_t)seed}, .box = &counter};
    text_append(&writer.text, "(and (= (+ ");
    for (int i = 0; i < 6; i++)
      add_summand(&writer);
    text_format(&writer.text, ") %d)", random_between(&writer.random, 4, 10));
    for (int i = 0; i < 4; i++)
      add_conflict(&writer);
    text_append(&writer.text, ")");
    expect_same_count(&counter, text_string(&writer.text), (uint64_t)seed);
    VECTOR_FREE(&writer.text);
  }
  cr_expect_gt(counter.solutions, 10 * FORMULAS);
  return counter.statistics;
}

Test(tightening, no_row_cuts_off_a_solution) {
  Statistics seen = count_random_formulas((Counter){.variables = 6, .low = -1, .high = 2});
  cr_expect(seen.domain_rows > 100 && seen.envelopes > 20, "%d %d", (int)seen.domain_rows,
            (int)seen.envelopes);
}

Test(tightening, no_row_cuts_off_a_solution_over_two_values) {
  cr_expect_gt(count_random_formulas((Counter){.variables = 11, .low = 0, .high = 1}).domain_rows,
               50);
}

Test(tightening, no_clause_cuts_off_a_solution) {
  Counter counter = {.variables = 6,
                     .low = -1,
                     .high = 2,
                     .settings = {.enforcement = ENFORCE_ALL, .is_without_domain_rows = true}};
  Statistics seen = count_random_formulas(counter);
  cr_expect(seen.domain_rows == 0 && seen.envelopes > 20);
}
