#include "tests/support/scripts.h"

#include <flint/ulong_extras.h>
#include <pthread.h>
#include <sched.h>

#define APPLY(solver, function, ...)                                                               \
  tandem_apply(solver, function, (TandemTerm[]){__VA_ARGS__},                                      \
               (size_t)COUNT_OF(((TandemTerm[]){__VA_ARGS__})))

Test(library, gives_exact_values) {
  Tandem *solver = tandem_new();
  TandemTerm x = tandem_variable(solver, TANDEM_REAL, "x");
  cr_assert(
      tandem_assert(solver, APPLY(solver, TANDEM_EQUAL,
                                  APPLY(solver, TANDEM_MULTIPLY, tandem_number(solver, "-3/2"), x),
                                  tandem_integer(solver, INT64_MIN))));
  cr_assert_eq(tandem_check(solver, NULL, 0), TANDEM_SAT);
  cr_expect_str_eq(tandem_value(solver, x), "18446744073709551616/3");
  mpq_t value;
  mpq_init(value);
  cr_expect(tandem_value_mpq(solver, x, value));
  cr_expect_str_eq(
      tandem_value(solver, APPLY(solver, TANDEM_EQUAL, x, tandem_number_mpq(solver, value))),
      "true");
  cr_expect_str_eq(run_script(solver, "(get-value ((> x 0)))"), "(((> x 0) true))\n");
  cr_expect_not_null(strstr(tandem_statistics(solver), "\"checks\": 1"));
  mpq_clear(value);
  tandem_delete(solver);
}

Test(library, a_core_holds_the_assumptions_that_matter) {
  Tandem *solver = tandem_new();
  TandemTerm x = tandem_variable(solver, TANDEM_INT, NULL),
             square = APPLY(solver, TANDEM_POWER, x, tandem_integer(solver, 2));
  TandemTerm assumptions[] = {APPLY(solver, TANDEM_GREATER, x, tandem_integer(solver, 5)),
                              tandem_variable(solver, TANDEM_BOOL, NULL),
                              APPLY(solver, TANDEM_LESS, square, tandem_integer(solver, 30))};
  cr_assert_eq(tandem_check(solver, assumptions, 3), TANDEM_UNSAT);
  size_t count = 0;
  const TandemTerm *core = tandem_core(solver, &count);
  cr_expect(count == 2 && core[0] == assumptions[0] && core[1] == assumptions[2]);
  cr_expect_eq(tandem_check(solver, assumptions, 2), TANDEM_SAT);
  tandem_delete(solver);
}

static bool keep_part(void *text, const char *bytes, size_t size) {
  return fwrite(bytes, 1, size, text) == size;
}

static bool refuse_part(void *context, const char *bytes, size_t size) {
  return context && bytes && size;
}

Test(library, a_certificate_is_the_text_of_get_proof) {
  Tandem *solver = tandem_new();
  TandemTerm x = tandem_variable(solver, TANDEM_INT, "x"),
             y = tandem_variable(solver, TANDEM_INT, NULL);
  cr_assert(tandem_assert(solver, APPLY(solver, TANDEM_LESS, x, y)));
  cr_expect_not(tandem_certificate(solver, refuse_part, solver));
  TandemTerm opposite = APPLY(solver, TANDEM_LESS, y, x);
  cr_assert_eq(tandem_check(solver, &opposite, 1), TANDEM_UNSAT);
  cr_expect_not(tandem_certificate(solver, refuse_part, NULL) ||
                tandem_certificate(solver, NULL, NULL));
  char *text = NULL;
  FILE *stream = open_memstream(&text, &(size_t){0});
  cr_expect(tandem_certificate(solver, keep_part, stream));
  fclose(stream);
  const char *reply = NULL;
  cr_expect(tandem_run(solver, "(get-proof)", &reply));
  cr_expect_str_eq(text, reply);
  cr_expect(strstr(text, "symbol |x|") && strstr(text, "symbol |unnamed!") &&
            !strstr(text, "trust"));
  free(text);
  tandem_delete(solver);
}

Test(library, a_term_of_a_popped_scope_or_another_solver_is_refused) {
  Tandem *solver = tandem_new(), *other = tandem_new();
  tandem_push(solver);
  TandemTerm stale = tandem_variable(solver, TANDEM_BOOL, NULL);
  tandem_pop(solver);
  TandemTerm successor = tandem_variable(solver, TANDEM_BOOL, NULL);
  cr_expect_not(tandem_assert(solver, stale));
  cr_expect_not(tandem_assert(solver, tandem_variable(other, TANDEM_BOOL, NULL)));
  cr_expect(tandem_assert(solver, successor));
  cr_expect(tandem_set_option(solver, "global-declarations", "true") && tandem_push(solver));
  TandemTerm kept = tandem_variable(solver, TANDEM_BOOL, NULL);
  cr_expect(tandem_pop(solver) && tandem_assert(solver, kept));
  tandem_delete(solver);
  tandem_delete(other);
}

Test(library, bad_arguments_are_errors) {
  Tandem *solver = tandem_new();
  TandemTerm one = tandem_integer(solver, 1);
  cr_expect_not(tandem_assert(solver, APPLY(solver, TANDEM_NOT, APPLY(solver, TANDEM_AND, one))));
  cr_expect_str_eq(tandem_error(solver), "argument 1 of 'and' must be Bool, not Int");
  cr_expect_not(tandem_assert(solver, one) || tandem_assert(solver, one ^ 1) ||
                tandem_assert(solver, 12345) || tandem_pop(solver));
  cr_expect_not(tandem_number(solver, "1/0") || tandem_number(solver, "") ||
                tandem_number(solver, NULL));
  cr_expect_not(tandem_variable(solver, (TandemSort)7, NULL) ||
                tandem_variable(solver, TANDEM_INT, "and"));
  cr_expect_not(tandem_apply(solver, (TandemOperator)99, &one, 1) ||
                tandem_apply(solver, TANDEM_ADD, NULL, 2));
  cr_expect_not(tandem_set_option(solver, "seed", "x") ||
                tandem_set_option(solver, "nothing", "1"));
  cr_expect_not(tandem_value(solver, one) || tandem_core(solver, &(size_t){0}) ||
                tandem_reason_unknown(solver));
  cr_expect_eq(tandem_check(solver, &one, 1), TANDEM_ERROR);
  cr_expect_not(tandem_push(NULL) || tandem_integer(NULL, 1) || tandem_run(NULL, "", NULL) ||
                tandem_check(NULL, NULL, 0));
  // Assertions were among the failures.
  cr_expect_eq(tandem_check(solver, NULL, 0), TANDEM_UNKNOWN);
  tandem_delete(solver);
}

static void *check_in_thread(void *solver) {
  tandem_check(solver, NULL, 0);
  return NULL;
}

Test(library, solvers_run_side_by_side_and_can_be_interrupted) {
  Tandem *solvers[2];
  pthread_t threads[2];
  for (int i = 0; i < 2; i++) {
    solvers[i] = tandem_new();
    run_script(solvers[i], "(declare-const x Int)(declare-const y Int)(declare-const z "
                           "Int)(push)(assert (= (+ (* x x x) (* y y y) (* z z z)) 114))");
    cr_expect_not(tandem_interrupt(solvers[i]));
    pthread_create(&threads[i], NULL, check_in_thread, solvers[i]);
  }
  for (int i = 0; i < 2; i++) {
    while (!tandem_interrupt(solvers[i]))
      sched_yield();
    pthread_join(threads[i], NULL);
    cr_expect_str_eq(tandem_reason_unknown(solvers[i]), "interrupted");
    cr_expect_str_eq(run_script(solvers[i], "(pop)(assert (= (* x y) 35))(check-sat)"), "sat\n");
    tandem_delete(solvers[i]);
  }
}

Test(library, gives_truth_values_and_approximations) {
  Tandem *solver = tandem_new();
  TandemTerm x = tandem_variable(solver, TANDEM_REAL, "x");
  double value = 0;
  cr_expect_not(tandem_value_double(solver, x, &value));
  run_script(solver, "(assert (and (= (* x x) 2) (< x 0)))");
  TandemTerm truths[] = {tandem_boolean(solver, true), tandem_boolean(solver, false)};
  cr_expect_eq(tandem_check(solver, truths, 2), TANDEM_UNSAT);
  cr_assert_eq(tandem_check(solver, truths, 1), TANDEM_SAT);
  cr_assert(tandem_value_double(solver, x, &value));
  cr_expect_float_eq(value, -1.41421356237309505, 1e-14);
  tandem_delete(solver);
}

Test(library, functions_and_sorts_work_in_scopes_and_cores) {
  Tandem *solver = tandem_new();
  TandemSort sort = tandem_sort(solver, "U");
  TandemFunction function = tandem_function(solver, "f", &sort, 1, TANDEM_INT);
  TandemTerm points[] = {tandem_variable(solver, sort, "a"), tandem_variable(solver, sort, "b")};
  TandemTerm results[] = {tandem_call(solver, function, points, 1),
                          tandem_call(solver, function, points + 1, 1)};
  cr_assert(tandem_assert(solver, tandem_apply(solver, TANDEM_LESS, results, 2)));
  cr_expect_eq(tandem_check(solver, NULL, 0), TANDEM_SAT);
  cr_expect(strncmp(tandem_value(solver, points[0]), "U!val!", 6) == 0);
  TandemTerm assumptions[] = {tandem_boolean(solver, true),
                              tandem_apply(solver, TANDEM_EQUAL, points, 2)};
  size_t count = 0;
  cr_expect_eq(tandem_check(solver, assumptions, 2), TANDEM_UNSAT);
  cr_expect(*tandem_core(solver, &count) == assumptions[1] && count == 1);
  cr_expect_not(tandem_call(solver, function, results, 1));
  cr_expect_str_eq(tandem_error(solver), "argument 1 of 'the function' must be U, not Int");
  cr_expect_not(tandem_call(solver, points[0], points, 1) ||
                tandem_apply(solver, TANDEM_ADD, &function, 1));
  cr_expect_eq(tandem_sort(solver, "U"), TANDEM_NO_SORT);
  tandem_push(solver);
  TandemFunction inner = tandem_function(solver, NULL, &sort, 1, TANDEM_BOOL);
  cr_expect(tandem_call(solver, inner, points, 1));
  tandem_pop(solver);
  cr_expect_not(tandem_call(solver, inner, points, 1));
  tandem_delete(solver);
}

Test(library, a_failed_assertion_forbids_sat_while_it_is_in_scope) {
  Tandem *solver = tandem_new();
  tandem_push(solver);
  cr_expect_not(tandem_assert(solver, tandem_number(solver, "one")));
  cr_expect_eq(tandem_check(solver, NULL, 0), TANDEM_UNKNOWN);
  cr_expect_str_eq(tandem_error(solver), "'one' is not a number");
  tandem_pop(solver);
  cr_expect_eq(tandem_check(solver, NULL, 0), TANDEM_SAT);
  tandem_delete(solver);
}

Test(library, takes_a_switch_as_the_help_page_names_it) {
  Tandem *solver = tandem_new();
  cr_expect(tandem_set_option(solver, "no-sharing", "true") && !solver->options.sharing);
  cr_expect_not(tandem_set_option(solver, "no-seed", "true"));
  tandem_delete(solver);
}

static void *read_a_root(void *reply) {
  const ulong *primes = n_primes_arr_readonly(100);
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Real)(assert (= (* x x) "
                     "200000000000000000000000000000003))(check-sat)(eval (* x (+ x 1)))");
  tandem_delete(solver);
  *(ulong *)reply = primes[99];
  return NULL;
}

// The sanitizer would report a read of freed primes, and a cache that outlives its thread.
Test(library, leaves_the_state_of_flint_to_the_host_until_the_thread_ends) {
  pthread_t thread;
  ulong prime = 0;
  cr_assert_eq(pthread_create(&thread, NULL, read_a_root, &prime), 0);
  pthread_join(thread, NULL);
  cr_expect_eq(prime, 541);
}

Test(library, binds_variables_that_stay_free_outside) {
  Tandem *solver = tandem_new();
  TandemTerm x = tandem_variable(solver, TANDEM_INT, "x"),
             y = tandem_variable(solver, TANDEM_INT, "y");
  TandemTerm is_even =
      tandem_exists(solver, &y, 1, APPLY(solver, TANDEM_EQUAL, x, APPLY(solver, TANDEM_ADD, y, y)));
  TandemTerm is_large = APPLY(solver, TANDEM_GREATER, x, tandem_integer(solver, 9));
  // The two uses of `is_even` need different values of y.
  TandemTerm both[] = {APPLY(solver, TANDEM_AND, is_even, APPLY(solver, TANDEM_NOT, is_large)),
                       tandem_exists(solver, &x, 1, APPLY(solver, TANDEM_AND, is_even, is_large))};
  cr_assert_eq(tandem_check(solver, both, 2), TANDEM_SAT);
  TandemTerm all_even = tandem_forall(solver, &x, 1, is_even);
  cr_expect_str_eq(tandem_value(solver, all_even), "false");
  cr_expect_eq(tandem_check(solver, &all_even, 1), TANDEM_UNSAT);
  cr_expect_eq(tandem_forall(solver, &is_large, 1, is_even), TANDEM_NO_TERM);
  cr_expect_str_eq(tandem_error(solver), "a quantifier can bind only variables");
  cr_expect_eq(tandem_forall(solver, &x, 0, is_even), TANDEM_NO_TERM);
  cr_expect_eq(tandem_exists(solver, &x, 1, y), TANDEM_NO_TERM);
  tandem_delete(solver);
}

Test(library, has_arrays_and_exponentials) {
  Tandem *solver = tandem_new();
  TandemSort row = tandem_array_sort(solver, TANDEM_INT, TANDEM_REAL);
  cr_expect_eq(tandem_array_sort(solver, TANDEM_INT, TANDEM_REAL), row);
  TandemTerm n = tandem_variable(solver, TANDEM_INT, "n"), a = tandem_variable(solver, row, "a");
  TandemTerm sevens = tandem_constant_array(solver, row, tandem_integer(solver, 7));
  TandemTerm power = APPLY(solver, TANDEM_STANDARD_POWER, tandem_integer(solver, -2), n);
  cr_assert(tandem_assert(
      solver, APPLY(solver, TANDEM_EQUAL, a, APPLY(solver, TANDEM_STORE, sevens, n, power))));
  cr_assert(tandem_assert(solver, APPLY(solver, TANDEM_EQUAL, APPLY(solver, TANDEM_SELECT, a, n),
                                        tandem_integer(solver, -32))));
  cr_assert_eq(tandem_check(solver, NULL, 0), TANDEM_SAT);
  cr_expect_str_eq(tandem_value(solver, a), "(store ((as const (Array Int Real)) 7.0) 5 (- 32.0))");
  cr_expect_not(tandem_value_double(solver, a, &(double){0}));
  cr_expect_eq(tandem_constant_array(solver, TANDEM_INT, n), TANDEM_NO_TERM);
  cr_expect_eq(APPLY(solver, TANDEM_SELECT, a, a), TANDEM_NO_TERM);
  cr_expect_str_eq(tandem_error(solver),
                   "argument 2 of 'select' must be Int, not (Array Int Real)");
  cr_assert(tandem_push(solver));
  TandemSort popped = tandem_array_sort(solver, tandem_sort(solver, "U"), row);
  cr_assert(popped != TANDEM_NO_SORT && tandem_pop(solver));
  cr_expect_eq(tandem_variable(solver, popped, NULL), TANDEM_NO_TERM);
  tandem_delete(solver);
}
