// Long series of checks, which the last model, its patches and excerpts answer.
#include "tests/support/scripts.h"

// They make the formulas a small part of the store.
static void add_idle_variables(Tandem *solver, int count) {
  for (int i = 0; i < count; i++)
    tandem_variable(solver, TANDEM_INT, NULL);
}

// Runs a step for each number, which # stands for, and returns the ticks of the last check.
static uint64_t ticks_after(const char *opening, const char *step, const char *replies, int steps) {
  Tandem *solver = tandem_new();
  Text text = {0};
  add_idle_variables(solver, 4000);
  run_script(solver, "(declare-const newest Int)");
  run_script(solver, opening);
  for (int i = 1; i <= steps; i++, text.count = 0) {
    for (const char *byte = step; *byte; byte++)
      if (*byte == '#')
        text_format(&text, "%d", i);
      else
        text_append_bytes(&text, byte, 1);
    cr_assert_str_eq(run_script(solver, text_string(&text)), replies, "%s", text_string(&text));
  }
  cr_expect_str_neq(solver->statistics.answered_by, "live", "%s", step);
  uint64_t ticks = solver->result.ticks;
  VECTOR_FREE(&text);
  tandem_delete(solver);
  return ticks;
}

Test(history, a_late_check_takes_the_work_of_an_early_one) {
  static const char *const cases[][3] = {
      {"(declare-const x Int)(assert (> x 0))", "(check-sat-assuming ((= x #)))", "sat\n"},
      {"(declare-const x Int)(assert (< x 0))", "(check-sat-assuming ((= x #)))", "unsat\n"},
      {"(declare-const x Int)",
       "(declare-const p# Bool)(assert (=> p# (= x #)))(check-sat-assuming (p#))", "sat\n"},
      {"(declare-const x Int)", "(assert (! (> x #) :named a#))(check-sat)", "sat\n"},
      {"(declare-fun f (Int) Int)",
       "(declare-const x# Int)(assert (and (> x# 0) (= (f (- x#)) #)))(check-sat)", "sat\n"},
      {"(set-option :global-declarations true)",
       "(push)(declare-const x# Int)(assert (< # x#))(check-sat)(pop)", "sat\n"},
      {"(declare-fun f (Int) Int)", "(declare-const x# Int)(assert (= (f x#) #))(check-sat)",
       "sat\n"},
      {"",
       "(declare-const x# Int)(assert (! (> x# 0) :named a#))(check-sat)(assert (> x# "
       "9))(check-sat)",
       "sat\nsat\n"},
      {"",
       "(reset-assertions)(declare-const x Int)(assert (! (> x #) :named a))(check-sat)"
       "(assert (! (< x 0) :named b))(check-sat)(get-unsat-core)",
       "sat\nunsat\n(a b)\n"}};
  for (int i = 0; i < COUNT_OF(cases); i++)
    cr_expect_leq(ticks_after(cases[i][0], cases[i][1], cases[i][2], 300),
                  2 * ticks_after(cases[i][0], cases[i][1], cases[i][2], 50), "%s", cases[i][1]);
}

typedef struct {
  Random random;
  int depth; // each scope declares a variable and a function
  Text text;
} Walk;

static void write_atom(Walk *walk) {
  static const char *const shapes[] = {"(+ x%d x%d)", "(f x%d x%d)", "(g%d x%d)", "(g%d (f x%d 1))",
                                       "(+ x%d (div x%d 0))"};
  static const char *const relations[] = {"<", "=", "distinct", ">"};
  Random *random = &walk->random;
  text_format(&walk->text, " (%s ", relations[random_below(random, COUNT_OF(relations))]);
  int shape = random_below(random, COUNT_OF(shapes)), other = random_below(random, walk->depth + 1);
  text_format(&walk->text, shapes[shape], other, walk->depth);
  text_format(&walk->text, " %d)", random_below(random, 3));
}

static void write_step(Walk *walk, int step) {
  int kind = random_below(&walk->random, 10);
  if (kind < 4) {
    int depth = ++walk->depth;
    text_format(&walk->text, "(push)(declare-const x%d Int)(declare-fun g%d (Int) Int)", depth,
                depth);
  } else if (kind < 7 && walk->depth) {
    text_append(&walk->text, "(pop)");
    walk->depth--;
  }
  if (walk->depth) {
    text_append(&walk->text, "(assert (!");
    write_atom(walk);
    text_format(&walk->text, step % 3 ? " :weight %d))" : " :named a%d))", step);
  }
  text_append(&walk->text, "(check-sat-assuming (");
  if (random_below(&walk->random, 2))
    write_atom(walk);
  text_append(&walk->text, "))");
}

// By an evaluator that remembers nothing of earlier models.
static void assert_is_model(Tandem *solver) {
  Evaluator evaluator = {.terms = &solver->terms, .model = &solver->history.model};
  const IntVector *lists[] = {&solver->asserted, &solver->assumptions};
  for (int i = 0; i < COUNT_OF(lists); i++)
    FOR_EACH (formula, lists[i]) {
      Real truth;
      cr_assert(evaluate(&evaluator, *formula, &truth) && !real_is_zero(truth));
    }
  evaluator_free(&evaluator);
}

// Returns how many checks the last model answered.
static int compare_with_fresh_solver(uint64_t seed) {
  Tandem *living = tandem_new(), *fresh = tandem_new();
  Walk walk = {.random = {seed}};
  fresh->options.engine = ENGINE_CDCLT;
  add_idle_variables(living, seed % 2 ? 1000 : 8000);
  text_append(&walk.text,
              "(declare-const x0 Int)(declare-fun g0 (Int) Int)(declare-fun f (Int Int) Int)");
  int reused = 0;
  for (int step = 0; step < 50; step++, walk.text.count = 0) {
    write_step(&walk, step);
    history_reset(&fresh->history);
    cr_assert_str_eq(run_script(living, text_string(&walk.text)),
                     run_script(fresh, text_string(&walk.text)), "seed %d, step %d", (int)seed,
                     step);
    if (living->result.answer == ANSWER_SAT) {
      reused += strcmp(living->statistics.answered_by, "last-model") == 0;
      run_script(living, "(get-value ((f (g0 x0) 2) (div 1 0)))");
      assert_is_model(living);
    } else {
      run_script(living, "(get-unsat-core)");
    }
  }
  VECTOR_FREE(&walk.text);
  tandem_delete(living);
  tandem_delete(fresh);
  return reused;
}

Test(history, random_series_have_true_models_and_the_answers_of_a_fresh_solver) {
  int reused = 0;
  for (uint64_t seed = 0; seed < 20; seed++)
    reused += compare_with_fresh_solver(seed);
  cr_expect_gt(reused, 200);
}

Test(history, a_large_core_that_cannot_shrink_is_given_whole) {
  Tandem *solver = tandem_new();
  Text text = {0};
  text_append(&text, "(declare-const x0 Int)");
  for (int i = 1; i <= 3000; i++)
    text_format(&text,
                "(declare-const x%d Int)(assert (! (< x%d x%d) :named link%d))"
                "(declare-const p%d Bool)(assert (! p%d :named idle%d))",
                i, i - 1, i, i, i, i, i);
  text_append(&text, "(assert (< x3000 x0))(check-sat)");
  cr_assert_str_eq(run_script(solver, text_string(&text)), "unsat\n");
  IntVector core = solver_core(solver, true);
  cr_assert_eq(core.count, 3000);
  for (int i = 0; i < core.count; i++)
    cr_assert_eq(core.items[i], 2 * i);
  VECTOR_FREE(&core);
  VECTOR_FREE(&text);
  tandem_delete(solver);
}
