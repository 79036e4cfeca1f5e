#include "tests/support/scripts.h"

Test(blast, windows_grow_and_only_true_bounds_refute) {
  const char *declarations = "(set-option :engine blast)(declare-const x Int)(declare-const y Int)";
  Tandem *solver = tandem_new();
  run_script(solver, declarations);
  cr_expect_str_eq(run_script(solver, "(push)(assert (and (< x (- 1)) (< y x) (= (* x y) "
                                      "10403)))(check-sat)(get-value (x))(pop)"),
                   "sat\n((x (- 101)))\n");
  cr_expect_str_eq(
      run_script(solver,
                 "(push)(assert (and (< 1 x 200) (< 1 y 200) (= (* x y) 10007)))(check-sat)(pop)"),
      "unsat\n");
  cr_expect_str_eq(
      run_script(solver,
                 "(assert (< (+ (* x x) (* y y)) (* 2 x y)))(set-option :timeout 100)(check-sat)"),
      "unknown\n");
  tandem_delete(solver);
}
