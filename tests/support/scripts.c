#include "tests/support/scripts.h"

const char *run_script(Tandem *solver, const char *script) {
  // A search that would never end must fail its test.
  if (solver->options.timeout == 0)
    solver->options.timeout = 120;
  const char *replies;
  bool succeeded = tandem_run(solver, script, &replies);
  cr_assert(succeeded, "%.300s gave %s", script, replies);
  return replies;
}

void expect_replies(const char *script, const char *expected) {
  Tandem *solver = tandem_new();
  const char *replies = run_script(solver, script);
  cr_expect_str_eq(replies, expected, "%.300s gave %s", script, replies);
  tandem_delete(solver);
}

void expect_error(const char *script, const char *part) {
  Tandem *solver = tandem_new();
  const char *replies;
  cr_expect_not(tandem_run(solver, script, &replies), "%.300s", script);
  cr_expect_not_null(strstr(replies, part), "%.300s gave %s", script, replies);
  tandem_delete(solver);
}
