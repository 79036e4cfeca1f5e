#include "tests/support/scripts.h"

// A small box around a point, in coordinates that hide it.
Test(integers, a_skewed_box_needs_few_branches) {
  enum { SIZE = 12 };
  Random random = {1};
  int64_t rows[SIZE][SIZE] = {0};
  for (int i = 0; i < SIZE; i++)
    for (int j = 0; j < SIZE; j++)
      rows[i][j] = random_between(&random, -2, 2);
  for (int step = 0; step < 90; step++) {
    int target = random_below(&random, SIZE),
        source = (target + random_between(&random, 1, SIZE - 1)) % SIZE;
    for (int i = 0; i < SIZE; i++)
      rows[i][target] += rows[i][source];
  }
  Text script = {0};
  for (int j = 0; j < SIZE; j++)
    text_format(&script, "(declare-const x%d Int)", j);
  for (int i = 0; i < SIZE; i++) {
    text_append(&script, "(assert (<= (- 1) (+");
    for (int j = 0; j < SIZE; j++)
      text_format(&script, rows[i][j] < 0 ? " (* (- %d) (- x%d %d))" : " (* %d (- x%d %d))",
                  (int)llabs(rows[i][j]), j, 1000 * j);
    text_append(&script, ") 2))");
  }
  text_append(&script, "(set-option :engine cdclt)(check-sat)");
  Tandem *solver = tandem_new();
  cr_expect_str_eq(run_script(solver, text_string(&script)), "sat\n");
  cr_expect(solver->statistics.branches > 0 && solver->statistics.branches < 4 * (uint64_t)SIZE,
            "%d", (int)solver->statistics.branches);
  tandem_delete(solver);
  VECTOR_FREE(&script);
}
