// Simplification and clause form against brute force over the formula as it was written.
#include "core/problem/clause_form.h"
#include "core/simplify/simplify.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

enum { VARIABLES = 3, RADIUS = 2 };

static void write_formula(Text *text, Random *random, int depth);

static void write_number(Text *text, Random *random, int depth);

// Compares one term with constants, which may repeat, in a chain of ite.
static void write_cases(Text *text, Random *random, int depth) {
  int arms = random_between(random, 2, 4);
  text_append(text, "(let ((subject ");
  write_number(text, random, depth - 1);
  text_append(text, "))");
  for (int i = 0; i < arms; i++) {
    text_format(text, " (ite (%s subject %d) ", random_below(random, 8) ? "=" : "distinct",
                random_below(random, 3));
    write_number(text, random, 0);
  }
  text_append(text, random_below(random, 2) ? " subject)" : " 1)");
  while (arms--)
    text_append(text, ")");
}

static void write_number(Text *text, Random *random, int depth) {
  static const char *const shapes[] = {
      "(+ # #)",          "(- # #)",          "(* # #)",           "(ite ? # #)",
      "(div # 2)",        "(mod # (- 3))",    "(abs #)",           "(* 2 #)",
      "(mod # (+ x1 3))", "(div # (- x2 3))", "(+ (ite ? 2 0) #)", "(ite ? (+ x0 #) (- x0 2))"};
  if (depth == 0 || random_below(random, 4) == 0) {
    text_format(text, random_below(random, 3) ? "x%d" : "%d", random_below(random, VARIABLES));
    return;
  }
  if (random_below(random, 3) == 0) {
    write_cases(text, random, depth);
    return;
  }
  for (const char *shape = shapes[random_below(random, COUNT_OF(shapes))]; *shape; shape++)
    if (*shape == '#' || *shape == '?')
      (*shape == '#' ? write_number : write_formula)(text, random, depth - 1);
    else
      VECTOR_PUSH(text, *shape);
}

// A disjunction of conjunctions from so few atoms that they often share some.
static void write_overlapping_cases(Text *text, Random *random) {
  static const char *const atoms[] = {"(< x0 x1)", "(= x2 1)", "(distinct x2 1)", "(> x0 0)"};
  text_append(text, "(or");
  for (int cases = random_between(random, 2, 3); cases > 0; cases--) {
    text_append(text, " (and");
    for (int count = random_between(random, 1, 3); count > 0; count--)
      text_format(text, " %s", atoms[random_below(random, COUNT_OF(atoms))]);
    text_append(text, ")");
  }
  text_append(text, ")");
}

// Few different ones, so that the cases of an alternative often fix the same forms.
static void write_equations(Text *text, Random *random) {
  static const char *const forms[] = {"x0",        "(- x0 x1)",       "(- x1 x2)",
                                      "(- x0 x2)", "(+ x0 (* 2 x1))", "(* x1 x2)"};
  text_append(text, " (and");
  for (int count = random_between(random, 1, 2); count > 0; count--) {
    const char *form = forms[random_below(random, COUNT_OF(forms))];
    text_format(text, " (%s %s %d)", random_below(random, 10) ? "=" : "<", form,
                random_below(random, 3));
  }
  text_append(text, ")");
}

// Each `#` is a case, and all `?` are one condition.
static void write_alternatives(Text *text, Random *random) {
  static const char *const shapes[] = {"(or # #)",
                                       "(or # # #)",
                                       "(ite ? # #)",
                                       "(not (ite ? (not #) (not #)))",
                                       "(and (=> ? #) (or ? #))",
                                       "(and (ite ? # (< x2 0)) (or ? #))"};
  static const char *const conditions[] = {"(< x2 x1)", "(= x0 1)", "(> x1 0)"};
  const char *condition = conditions[random_below(random, COUNT_OF(conditions))];
  for (const char *shape = shapes[random_below(random, COUNT_OF(shapes))]; *shape; shape++)
    if (*shape == '#')
      write_equations(text, random);
    else
      text_format(text, "%.*s", *shape == '?' ? 20 : 1, *shape == '?' ? condition : shape);
}

static void write_formula(Text *text, Random *random, int depth) {
  static const char *const heads[] = {"=", "=", "<=", "<", "distinct", "and", "or", "xor", "="};
  if (depth && random_below(random, 6) == 0) {
    write_overlapping_cases(text, random);
    return;
  }
  int head = random_below(random, depth ? COUNT_OF(heads) : 5);
  text_format(text, "(%s", heads[head]);
  for (int i = 0; i < 2; i++) {
    text_append(text, " ");
    (head < 5 ? write_number : write_formula)(text, random, head < 5 ? depth : depth - 1);
  }
  text_append(text, ")");
}

static bool brute_force(const Tandem *solver) {
  bool solved = false;
  for (int code = 0, rest = 0; !solved && rest == 0; code++) {
    Model model = {0};
    rest = code;
    for (int i = 0; i < VARIABLES; i++, rest /= 2 * RADIUS + 1)
      model_set(&model, i, real_of(rational_of(rest % (2 * RADIUS + 1) - RADIUS)));
    Evaluator evaluator = {.terms = &solver->terms, .model = &model};
    Real truth;
    solved = true;
    FOR_EACH (assertion, &solver->formulas)
      solved = solved && evaluate(&evaluator, *assertion, &truth) && !real_is_zero(truth);
    evaluator_free(&evaluator);
    model_free(&model);
  }
  return solved;
}

Test(simplify, keeps_satisfiability_and_rebuilds_models) {
  int satisfiable = 0, rounds = 4500;
  uint64_t eliminated = 0;
  for (int seed = 0; seed < rounds; seed++) {
    Random random = {(uint64_t)seed};
    Text script = {0};
    for (int i = 0; i < VARIABLES; i++)
      text_format(&script, "(declare-const x%d Int)(assert (<= (- %d) x%d %d))", i, RADIUS, i,
                  RADIUS);
    for (int count = random_between(&random, 1, 4); count > 0; count--) {
      text_append(&script, "(assert ");
      if (seed % 3 == 0 && random_below(&random, 4))
        write_alternatives(&script, &random);
      else
        write_formula(&script, &random, random_below(&random, 3));
      text_append(&script, ")");
    }
    Tandem *solver = tandem_new();
    run_script(solver, text_string(&script));
    bool expected = brute_force(solver);
    // One round in four turns off a random subset of the passes.
    if (seed % 4 == 3)
      solver->options.disabled_passes = random_below(&random, 2 << PASS_RESIDUES);
    cr_assert_eq(tandem_check(solver, NULL, 0), expected ? TANDEM_SAT : TANDEM_UNSAT, "%s",
                 script.items);
    satisfiable += expected;
    eliminated += solver->statistics.eliminated_variables;
    tandem_delete(solver);
    VECTOR_FREE(&script);
  }
  cr_expect(satisfiable > rounds / 5 && satisfiable < rounds * 4 / 5 && eliminated > 100);
}

Test(simplify, divisions_by_zero_agree_however_far_apart_they_stand) {
  for (int threads = 1; threads <= 2; threads++) {
    Text script = {0};
    text_format(&script, "(set-option :threads %d)", threads);
    text_append(&script, "(declare-const x Int)(declare-const y Int)(assert (= (div x 0) 1))");
    for (int i = 0; i < 160; i++)
      text_format(&script, "(assert (= (div %d 0) 0))", 1000 + i);
    text_append(&script, "(assert (= (div y 0) 2))(assert (<= 0 x y 1))(check-sat)"
                         "(assert (<= y x))(check-sat)");
    expect_replies(text_string(&script), "sat\nunsat\n");
    VECTOR_FREE(&script);
  }
}
