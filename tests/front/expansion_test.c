// Deferred calls in the bodies of defined functions.
#include "tests/support/scripts.h"

// Defines f0 to f`length`. In the body, each @ stands for the function before.
static void write_chain(Text *text, int length, const char *body) {
  text_append(text, "(declare-const y Int)(define-fun f0 ((n Int) (m Int)) Int n)");
  for (int i = 1; i <= length; i++) {
    text_format(text, "(define-fun f%d ((n Int) (m Int)) Int ", i);
    for (const char *byte = body; *byte; byte++)
      if (*byte == '@')
        text_format(text, "f%d", i - 1);
      else
        text_append_bytes(text, byte, 1);
    text_append(text, ")");
  }
}

Test(expansion, a_chain_of_definitions_takes_linear_space) {
  static const char *const cases[][2] = {
      {"(+ 1 (@ n m))", "5003"},
      {"(+ 1 (@ (+ n 2) m))", "15003"},
      {"(+ 1 (@ m n))", "5003"},
      {"(ite (> (@ n (+ m 1)) 0) (+ 1 (@ n (* 2 m))) 0)", "5003"}};
  for (int i = 0; i < COUNT_OF(cases); i++) {
    Tandem *solver = tandem_new();
    Text text = {0}, expected = {0};
    write_chain(&text, 5000, cases[i][0]);
    text_append(&text,
                "(assert (= y 3))(check-sat)(eval (f5000 y 7))(define-const all Int (f5000 y 7))");
    text_format(&expected, "sat\n%s\n", cases[i][1]);
    cr_expect_str_eq(run_script(solver, text_string(&text)), text_string(&expected));
    cr_expect_lt(terms_size(&solver->terms), 20 * 5000);
    VECTOR_FREE(&text);
    VECTOR_FREE(&expected);
    tandem_delete(solver);
  }
}

Test(expansion, a_name_in_a_body_stands_for_the_expansion) {
  Text text = {0};
  write_chain(&text, 300, "(+ 1 (@ n m))");
  text_append(&text, "(define-fun g ((k Int)) Int (+ k (! (f300 y k) :named inner)))"
                     "(assert (= inner 305))(check-sat)(get-value (y (g 1)))");
  expect_replies(text_string(&text), "sat\n((y 5)\n ((g 1) 306))\n");
  text_append(&text, "(define-fun h ((k Int)) Int (! (f300 k y) :named open))");
  expect_error(text_string(&text), "a term that uses a parameter cannot be named");
  VECTOR_FREE(&text);
}

Test(expansion, an_explosive_function_is_refused_where_it_is_used) {
  Text text = {0};
  write_chain(&text, 40, "(+ 1 (@ (@ n m) m))");
  text_append(&text, "(assert (> (f40 y y) 0))");
  expect_error(text_string(&text), "'f40' expands to more than 1000000 terms");
  VECTOR_FREE(&text);
}

static void write_operand(Text *text, Random *random) {
  static const char *const operands[] = {"n", "m", "n", "m", "y", "2", "(+ n 1)", "(- 0 m)"};
  text_format(text, " %s", operands[random_below(random, COUNT_OF(operands))]);
}

// A body that calls the function before, or else that body with the call replaced by a `let`.
static void write_body(Text *text, Random random, const char *callee, const char *inlined) {
  static const char *const wrappers[] = {"(+ n",           "(- m",   "(* 3",
                                         "(ite (< n y) m", "(div m", "(- 0"};
  text_append(text, wrappers[random_below(&random, COUNT_OF(wrappers))]);
  text_format(text, inlined ? " (let ((n" : " (%s", callee);
  write_operand(text, &random);
  text_append(text, inlined ? ") (m" : "");
  write_operand(text, &random);
  text_format(text, inlined ? ")) %s))" : "))", inlined);
}

// Terms are hash-consed, so the two assertions are the same term exactly if they have one
// structure. The scopes make later functions take the places of earlier ones.
Test(expansion, gives_the_term_that_let_gives) {
  Tandem *solver = tandem_new();
  Random random = {1};
  run_script(solver, "(declare-const y Int)(define-fun f0 ((n Int) (m Int)) Int (+ n m))");
  for (int round = 0; round < 20; round++) {
    Text text = {0}, inlined = {0}, callee = {0};
    text_append(&text, "(push)");
    text_append(&inlined, "(+ n m)");
    int length = random_between(&random, 100, 400);
    for (int i = 1; i <= length; i++, callee.count = 0) {
      Random choices = {(uint64_t)random_below(&random, 1 << 30)};
      Text longer = {0};
      text_format(&callee, "f%d", i - 1);
      text_format(&text, "(define-fun f%d ((n Int) (m Int)) Int ", i);
      write_body(&text, choices, text_string(&callee), NULL);
      text_append(&text, ")");
      write_body(&longer, choices, NULL, text_string(&inlined));
      SWAP(longer, inlined);
      VECTOR_FREE(&longer);
    }
    text_format(&text, "(assert (> (f%d y 5) 0))(assert (let ((n y) (m 5)) (> %s 0)))", length,
                text_string(&inlined));
    run_script(solver, text_string(&text));
    cr_assert_eq(solver->formulas.items[0], solver->formulas.items[1]);
    run_script(solver, "(pop)");
    VECTOR_FREE(&text);
    VECTOR_FREE(&inlined);
    VECTOR_FREE(&callee);
  }
  tandem_delete(solver);
}
