#include "tests/support/scripts.h"

// A table of t over two switches, some of whose rows may be missing, against its plain reading.
Test(tables, a_table_allows_just_its_values) {
  Random random = {9};
  uint64_t eliminated = 0;
  for (int round = 0; round < 400; round++) {
    int values[4], wanted = random_below(&random, 5);
    bool expected = false;
    Text script = {0};
    text_append(&script, "(declare-const p Bool)(declare-const q Bool)(declare-const t Real)");
    for (int row = 0; row < 4; row++) {
      values[row] =
          row == 3 && round % 2 ? values[1] + values[2] - values[0] : random_below(&random, 4);
      bool is_missing = random_below(&random, 16) == 0;
      expected |= is_missing || values[row] == wanted;
      if (!is_missing)
        text_format(&script, "(assert (=> (and %s %s) (= t %d)))", row & 1 ? "p" : "(not p)",
                    row & 2 ? "q" : "(not q)", values[row]);
    }
    text_format(&script, "(assert (< (- %d 0.5) t %d.5))(check-sat)", wanted, wanted);
    Tandem *solver = tandem_new();
    cr_assert_str_eq(run_script(solver, text_string(&script)), expected ? "sat\n" : "unsat\n", "%s",
                     script.items);
    eliminated += solver->statistics.eliminated_variables;
    tandem_delete(solver);
    VECTOR_FREE(&script);
  }
  cr_expect_gt(eliminated, 100);
}
