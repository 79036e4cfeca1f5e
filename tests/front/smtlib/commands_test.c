#include "tests/support/scripts.h"

#include <stdio.h>

Test(commands, a_model_has_the_layout_of_z3) {
  expect_replies("(declare-const |a b| Real)(declare-const n Int)(define-fun hidden () Int 1)"
                 "(assert (and (= (* 2 |a b|) (- 1)) (= n (- 5))))(check-sat)(get-model)(get-value "
                 "(|a b|  ( +  n\n1 )))",
                 "sat\n(\n  (define-fun |a b| () Real\n    (- (/ 1.0 2.0)))\n  (define-fun n () "
                 "Int\n    (- 5))\n)\n"
                 "((|a b| (- (/ 1.0 2.0)))\n ((+ n 1) (- 4)))\n");
  expect_replies("(set-option :model-keyword true)(check-sat)(get-model)", "sat\n(model\n)\n");
}

Test(commands, a_model_says_what_division_by_zero_gave) {
  expect_replies(
      "(assert (= (div 1 0) 7))(check-sat)(get-model)",
      "sat\n(\n  (define-fun div0 ((x!0 Int) (x!1 Int)) Int\n    (ite (= x!0 1) 7 0))\n)\n");
}

Test(commands, asking_for_a_result_that_does_not_exist_is_no_failure) {
  expect_replies(
      "(assert false)(check-sat)(get-value (1))",
      "unsat\n(error \"line 1 column 26: model is not available: the answer was unsat\")\n");
}

Test(commands, cores_are_minimal_in_a_non_linear_logic) {
  expect_replies("(declare-const x Int)(declare-const p Bool)(declare-const q Bool)"
                 "(assert (! (> x 3) :named big))(assert (! (< x 100) :named idle))(assert (! (or "
                 "p (< (* x x) 10)) :named |is small|))"
                 "(check-sat-assuming (q (not p)))(get-unsat-core)(get-unsat-assumptions)",
                 "unsat\n((not p) big |is small|)\n((not p))\n");
}

Test(commands, assignments_and_assertions_are_listed) {
  expect_replies(
      "(set-option :produce-assertions true)(declare-const p Bool)(assert (! (not (! p :named "
      "inner)) :named outer))"
      "(push)(assert  true)(check-sat)(get-assignment)(get-assertions)(pop)(get-assertions)",
      "sat\n((inner false) (outer true))\n((! (not (! p :named inner)) :named outer)\n true)\n"
      "((! (not (! p :named inner)) :named outer))\n");
}

Test(commands, print_success_answers_every_quiet_command) {
  expect_replies("(set-option :print-success true)(set-info :own-key (a b))(set-logic "
                 "ALL)(set-option :pp.max_depth 9)"
                 "(set-option :no-such-thing 1)(check-sat)(exit)(check-sat)",
                 "success\nsuccess\nsuccess\nsuccess\nunsupported\nsat\nsuccess\n");
}

Test(commands, options_and_information_can_be_read_back) {
  expect_replies(
      "(set-option :random-seed 5)(set-option :timeout 1500)(set-option :engine cdclt)(push 2)"
      "(get-option :random-seed)(get-option :timeout)(get-option :engine)(get-option "
      ":produce-models)"
      "(get-option :regular-output-channel)(get-info :assertion-stack-levels)(get-info "
      ":name)(reset)(get-option :engine)",
      "5\n1500\ncdclt\ntrue\n\"stdout\"\n(:assertion-stack-levels 2)\n(:name \"Tandem\")\nauto\n");
}

Test(commands, declarations_end_with_their_scope_unless_they_are_global) {
  expect_error("(push)(declare-const x Int)(pop)(assert (> x 0))", "unknown constant 'x'");
  expect_error("(declare-const x Int)(reset)(assert (> x 0))", "unknown constant 'x'");
  expect_replies("(set-option :global-declarations true)(push)(declare-const x Int)(define-fun "
                 "next () Int (+ x 1))(assert false)(pop)"
                 "(reset-assertions)(assert (= next 3))(check-sat)(get-value "
                 "(x))(reset)(declare-const x Bool)",
                 "sat\n((x 2))\n");
}

Test(commands, an_easy_check_follows_an_unknown_one) {
  expect_replies(
      "(set-option :timeout 20)(declare-const x Int)(declare-const y Int)(declare-const z "
      "Int)(push)"
      "(assert (= (+ (* x x x) (* y y y) (* z z z)) 114))(check-sat)(get-info :reason-unknown)(pop)"
      "(set-option :timeout 0)(assert (= (* x x) 49))(check-sat)",
      "unknown\n(:reason-unknown \"timeout\")\nsat\n");
}

Test(commands, a_model_that_still_holds_is_kept_but_not_for_a_new_variable) {
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Int)(assert (= (* x x) 49))(push)(declare-const r "
                     "Real)(assert (< 0 r 1))(check-sat)(pop)(assert (< x 8))(check-sat)");
  cr_expect_str_eq(solver->statistics.answered_by, "last-model");
  cr_expect_str_eq(
      run_script(solver, "(push)(declare-const r Real)(assert (< 0 r "
                         "1))(check-sat)(pop)(declare-const n Int)(assert (< 0 n 1))(check-sat)"),
      "sat\nunsat\n");
  tandem_delete(solver);
}

Test(commands, scopes_leave_nothing_behind) {
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Int)");
  Extent before = solver_extent(solver);
  for (int round = 0; round < 300; round++) {
    char script[200];
    snprintf(script, sizeof script,
             "(push)(declare-const y%d Int)(assert (> (* x y%d) %d))(check-sat)(get-value ((+ x "
             "%d)))(pop)",
             round, round, round, round);
    run_script(solver, script);
  }
  Extent after = solver_extent(solver);
  cr_expect(memcmp(&before, &after, sizeof before) == 0);
  cr_expect_leq(solver->generations.count, 2);
  tandem_delete(solver);
}

Test(commands, reserved_words_keep_their_bars) {
  expect_replies("(declare-const |push| Bool)(check-sat)(get-model)",
                 "sat\n(\n  (define-fun |push| () Bool\n    false)\n)\n");
}

Test(commands, every_standard_option_has_a_value) {
  expect_replies("(get-option :produce-proofs)(get-option :reproducible-resource-limit)(get-option "
                 ":verbosity)(get-option :random-seed)"
                 "(get-option :interactive-mode)(set-option :produce-models false)(get-option "
                 ":produce-models)(reset)(get-option :produce-models)",
                 "false\n0\n0\n0\nfalse\nfalse\ntrue\n");
}

Test(commands, a_limit_of_z3_takes_effect_or_is_refused) {
  expect_replies("(set-option :smt.timeout 7)(set-option :memory_max_size 900)(set-option "
                 ":sat.max_conflicts 1)(get-option :timeout)(get-option :memory)",
                 "unsupported\n7\n900\n");
}

Test(commands, a_run_under_a_resource_limit_repeats_exactly) {
  uint64_t steps[2];
  for (int i = 0; i < 2; i++) {
    Tandem *solver = tandem_new();
    cr_expect_str_eq(run_script(solver,
                                "(set-option :reproducible-resource-limit 900000)(declare-const x "
                                "Int)(declare-const y Int)(declare-const z Int)"
                                "(assert (= (+ (* x x x) (* y y y) (* z z z)) "
                                "114))(check-sat-using (then simplify smt) :random_seed 1)"),
                     "unknown\n");
    steps[i] =
        solver->statistics.sls_steps + solver->statistics.mcsat_conflicts + solver->result.ticks;
    tandem_delete(solver);
  }
  cr_expect_eq(steps[0], steps[1]);
}

Test(commands, decimals_are_cut_off_and_marked) {
  expect_replies(
      "(set-option :pp.decimal true)(check-sat)(eval (- (^ 2 0.5)))(eval (/ 1 1024))(eval "
      "3.0)(eval 3)(eval 0.0)"
      "(set-option :pp.decimal_precision 2)(eval (/ 2 3) :completion true)(eval (/ -1 1000))",
      "sat\n(- 1.4142135623?)\n0.0009765625\n3.0\n3\n0.0\n0.66?\n(- 0.00?)\n");
}

Test(commands, simplify_prints_a_normal_form_or_else_the_term) {
  expect_replies("(declare-const x Int)(declare-const r Real)(declare-const p Bool)(simplify (* (+ "
                 "x 1) (- x 1)) :som true)(simplify (or p (not p)))"
                 "(simplify (or p (> (+ r r) x)))(simplify (^ 4 0.5))(simplify (div  x "
                 "2))(simplify (div 1 0))",
                 "(+ (- 1) (* x x))\ntrue\n(or p (not (<= 0.0 (+ (to_real x) (* (- 2.0) "
                 "r)))))\n2.0\n(div x 2)\n(div 1 0)\n");
}

Test(commands, simplify_does_not_use_a_name_that_the_script_has_redefined) {
  expect_replies("(define-fun to_real ((i Int)) Real 0.0)(declare-const x Int)"
                 "(declare-const r Real)(simplify (> (+ r r) x))",
                 "(not (<= 0.0 (+ x (* (- 2.0) r))))\n");
}

Test(commands, a_model_over_roots_of_long_numbers_is_verified) {
  expect_replies("(declare-const x Real)(declare-const y Real)(assert (= (* x x) "
                 "20000000000000003))(assert (= (* y y y) (+ x 2)))(check-sat)"
                 "(assert (> (* y x (+ y 1)) 0))(check-sat)",
                 "sat\nsat\n");
}

Test(commands, a_model_defines_each_function_and_declares_its_elements) {
  expect_replies(
      "(declare-sort U 0)(declare-const a U)(declare-fun f (Int Bool) Real)(declare-fun p (U) Bool)"
      "(assert (and (p a) (= (f 2 true) 0.5)))(check-sat)(get-model)(get-value (a (f (+ 1 1) (p "
      "a)) (f 2 false)))",
      "sat\n(\n  (declare-fun U!val!0 () U)\n  (define-fun a () U\n    U!val!0)\n"
      "  (define-fun f ((x!0 Int) (x!1 Bool)) Real\n    (ite (and (= x!0 2) (= x!1 true)) (/ 1.0 "
      "2.0) 0.0))\n"
      "  (define-fun p ((x!0 U)) Bool\n    (ite (= x!0 U!val!0) true false))\n)\n"
      "((a U!val!0)\n ((f (+ 1 1) (p a)) (/ 1.0 2.0))\n ((f 2 false) 0.0))\n");
}

Test(commands, a_function_takes_nothing_from_a_popped_one_in_its_place) {
  expect_replies("(push)(declare-fun f (Real) Real)(assert (= (f 1) "
                 "0.5))(check-sat)(check-sat-assuming ((> (f 2) 0)))(pop)"
                 "(declare-fun g (Int Int) Int)(assert (> (g 1 1) (g 1 2) 0))(check-sat)(assert (< "
                 "(g 1 1) 2))(check-sat)",
                 "sat\nsat\nsat\nunsat\n");
}
