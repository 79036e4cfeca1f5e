// Small formulas that search alone does not finish, each kind in several wordings. The limit is in
// ticks: a tenth of a second of work.
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

enum { MOST_TICKS = 10000000, LINKS = 40 };

static void expect_quickly(Text *script, Answer expected) {
  Tandem *solver = tandem_new();
  run_script(solver, text_string(script));
  CheckResult result = solver_decide(solver, &(IntVector){0}, (Limits){.ticks = MOST_TICKS});
  cr_expect_eq(result.answer, expected, "%s", script->items + MAX(script->count - 300, 0));
  tandem_delete(solver);
}

// In a link, `X` stands for x of this step and `x` for the next, and so for y and z. P is a
// Boolean.
static void write_chain(Text *script, const char *sort, const char *link) {
  for (int i = 0; i <= LINKS; i++)
    text_format(script,
                "(declare-const x%d %s)(declare-const y%d %s)(declare-const z%d %s)(declare-const "
                "p%d Bool)",
                i, sort, i, sort, i, sort, i);
  for (int i = 0; i < LINKS; i++) {
    for (const char *next = link; *next; next++) {
      if (strchr("XYZP", *next))
        text_format(script, "%c%d", *next - 'A' + 'a', i);
      else if (strchr("xyz", *next))
        text_format(script, "%c%d", *next, i + 1);
      else
        VECTOR_PUSH(script, *next);
    }
  }
}

static void expect_invariant(const char *link, const char *start, const char *shared) {
  for (int is_real = 0; is_real < 2; is_real++) {
    Text script = {0};
    write_chain(&script, is_real ? "Real" : "Int", link);
    text_format(&script, "(assert %s)", start);
    expect_quickly(&script, ANSWER_SAT);
    text_format(&script, "(assert (not %s))", shared);
    expect_quickly(&script, ANSWER_UNSAT);
    VECTOR_FREE(&script);
  }
}

Test(reasoning, unrolled_counters) {
  static const char *const links[] = {
      "(assert (= x (ite P (+ X 1) X)))(assert (= y (ite (not P) Y (+ 2 Y))))",
      "(assert (= x (+ X (ite P 3 1))))(assert (= y (+ Y (ite P 6 2))))",
      "(assert (ite P (and (= x (+ X 1)) (= y (+ Y 2))) (and (= x X) (= y Y))))",
      "(assert (=> P (= x (+ X 1))))(assert (=> P (= y (+ Y 2))))(assert (or P (and (= x X) (= y "
      "Y))))",
      "(assert (or (and (= x (+ X 1)) (= y (+ Y 2))) (and (= x X) (= y Y)) (and (= x (- X 2)) (= y "
      "(- Y 4)))))",
      "(assert (= x (ite (< Z 0) (+ X 1) (ite P (+ X 2) X))))(assert (= y (ite (< Z 0) (+ Y 2) "
      "(ite P (+ Y 4) Y))))"};
  for (int i = 0; i < COUNT_OF(links); i++)
    expect_invariant(links[i], "(= x0 y0 0)", "(= y40 (* 2 x40))");
}

Test(reasoning, two_ites_on_one_condition) {
  expect_invariant("(assert (<= x (+ X (ite P 1 0))))(assert (<= y (+ Y (ite P 0 1))))",
                   "(= x0 y0 0)", "(<= (+ x40 y40) 40)");
  expect_invariant(
      "(assert (= Z (ite P 5 2)))(assert (= x (+ X Z)))(assert (= y (- Y (ite P 4 1))))",
      "(= x0 y0 0)", "(= (+ x40 y40) 40)");
}

Test(reasoning, equalities_through_disjunctions) {
  static const char *const links[] = {
      "(assert (or (= X Y x) (= X Z x)))",
      "(assert (or (and (= X (+ Y 1)) (= Y (- x 1))) (= X Z z x) (= x X)))",
      "(assert (=> P (= X Y)))(assert (=> P (= Y x)))(assert (=> (not P) (and (= X Z) (= Z x))))",
      "(assert (ite P (= X Y x) (= X Z x)))"};
  for (int i = 0; i < COUNT_OF(links); i++)
    expect_invariant(links[i], "true", "(= x0 x40)");
}

// Tasks t0 to t13 take this long each, and `window` bounds the task t.
static void expect_no_room(const char *sort, int length, const char *window, const char *enough,
                           const char *too_little) {
  for (int is_tight = 0; is_tight < 2; is_tight++) {
    Text script = {0};
    text_format(&script, "(declare-const low %s)(declare-const high %s)", sort, sort);
    for (int i = 0; i < 14; i++) {
      text_format(&script, "(declare-const t%d %s)(assert (let ((t t%d)) %s))", i, sort, i, window);
      for (int j = 0; j < i; j++)
        if (length)
          text_format(&script, "(assert (or (<= (+ t%d %d) t%d) (>= (- t%d t%d) %d)))", i, length,
                      j, i, j, length);
        else
          text_format(&script, "(assert (not (= t%d t%d)))", i, j);
    }
    text_format(&script, "(assert %s)", is_tight ? too_little : enough);
    expect_quickly(&script, is_tight ? ANSWER_UNSAT : ANSWER_SAT);
    VECTOR_FREE(&script);
  }
}

Test(reasoning, pigeonholes) {
  expect_no_room("Int", 0, "(< low t high)", "(<= high (+ low 15))", "(< high (+ low 15))");
  expect_no_room("Int", 3, "(<= 0 t high)", "(<= high 39)", "(<= high 38)");
  expect_no_room("Real", 2, "(<= low t high)", "(<= (- high low) 26)",
                 "(<= (- (* 3 high) (* 3 low)) 77)");
  expect_no_room("Int", 0, "(<= low t high)", "(<= (+ high (* 2 low)) 13 (+ 13 low))",
                 "(<= (- high low) 12 (+ high low))");
}

Test(reasoning, stays_cheap_on_dense_alternatives) {
  Text script = {0};
  Random random = {1};
  for (int i = 0; i < 14; i++)
    text_format(&script, "(declare-const x%d Real)", i);
  text_append(&script, "(assert (or");
  for (int entry = 0; entry < 8 * 14 * 14; entry++)
    text_format(&script, "%s%s (* %d x%d)%s%s", entry % (14 * 14) ? "" : " (and",
                entry % 14 ? "" : " (= 1 (+", random_between(&random, 1, 100000), entry % 14,
                (entry + 1) % 14 ? "" : "))", (entry + 1) % (14 * 14) ? "" : ")");
  text_append(&script, "))");
  expect_quickly(&script, ANSWER_SAT);
  VECTOR_FREE(&script);
}

Test(reasoning, stays_cheap_on_overlapping_cliques) {
  Text script = {0};
  Random random = {1};
  for (int i = 0; i < 60; i++) {
    text_format(&script, "(declare-const x%d Int)", i);
    for (int j = 0; j < i; j++)
      if (random_below(&random, 3))
        text_format(&script, "(assert (distinct x%d x%d))", i, j);
  }
  expect_quickly(&script, ANSWER_SAT);
  VECTOR_FREE(&script);
}
