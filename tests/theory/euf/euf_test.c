// Every engine on random formulas with a function, against trying all its tables.
#include "core/support/random.h"
#include "tests/support/scripts.h"

// The terms are x0, x1, x2, and f of two earlier ones.
enum { VARIABLES = 3, TERMS = 7, CLAUSES = 9, WIDTH = 2 };

typedef struct {
  int left, right;
  bool is_negated;
} Equality;

typedef struct {
  int arguments[TERMS][2];
  Equality clauses[CLAUSES][WIDTH];
} Instance;

static Instance random_instance(Random *random) {
  Instance instance = {0};
  for (int term = VARIABLES; term < TERMS; term++)
    for (int i = 0; i < 2; i++)
      instance.arguments[term][i] = random_below(random, term - 1);
  for (int clause = 0; clause < CLAUSES; clause++)
    for (int i = 0; i < WIDTH; i++) {
      int left = random_below(random, TERMS),
          right = (left + random_between(random, 1, TERMS - 1)) % TERMS;
      instance.clauses[clause][i] = i && clause < 4
                                        ? instance.clauses[clause][0]
                                        : (Equality){left, right, random_below(random, 5) < 2};
    }
  return instance;
}

static bool satisfies(const Instance *instance, const int *values) {
  const int(*arguments)[2] = instance->arguments;
  for (int a = VARIABLES; a < TERMS; a++)
    for (int b = VARIABLES; b < a; b++)
      if (values[arguments[a][0]] == values[arguments[b][0]] &&
          values[arguments[a][1]] == values[arguments[b][1]] && values[a] != values[b])
        return false;
  for (int clause = 0; clause < CLAUSES; clause++) {
    bool holds = false;
    for (const Equality *one = instance->clauses[clause]; one < instance->clauses[clause] + WIDTH;
         one++)
      holds |= (values[one->left] == values[one->right]) != one->is_negated;
    if (!holds)
      return false;
  }
  return true;
}

// Tries every partition of the terms into at most so many classes.
static bool has_model(const Instance *instance, int *values, int term, int used, int most) {
  if (term == TERMS)
    return satisfies(instance, values);
  for (values[term] = 0; values[term] <= MIN(used, most - 1); values[term]++)
    if (has_model(instance, values, term + 1, MAX(used, values[term] + 1), most))
      return true;
  return false;
}

// With fewer values than terms, it is over bounded integers.
static void write_instance(Text *text, const Instance *instance, int values) {
  text_append(text, values < TERMS ? "(define-sort U () Int)" : "(declare-sort U)");
  text_append(text, "(declare-fun f (U U) U)");
  for (int term = 0; term < TERMS; term++) {
    if (term < VARIABLES)
      text_format(text, "(declare-const x%d U)", term);
    else
      text_format(text, "(define-const x%d U (f x%d x%d))", term, instance->arguments[term][0],
                  instance->arguments[term][1]);
    if (values < TERMS)
      text_format(text, "(assert (<= 1 x%d %d))", term, values);
  }
  for (int clause = 0; clause < CLAUSES; clause++) {
    text_append(text, "(assert (or");
    for (const Equality *one = instance->clauses[clause]; one < instance->clauses[clause] + WIDTH;
         one++)
      text_format(text, " (%s x%d x%d)", one->is_negated ? "distinct" : "=", one->left, one->right);
    text_append(text, "))");
  }
}

Test(congruence, every_complete_engine_agrees_with_brute_force) {
  static const char *const engines[] = {"cdclt", "mcsat", "cdclt-signs", "hybrid", "split"};
  int answers[2] = {0};
  uint64_t lemmas = 0;
  for (int seed = 0; seed < 1500; seed++) {
    Instance instance = random_instance(&(Random){(uint64_t)seed});
    int values = seed % 3 ? 1 + seed % 3 : TERMS;
    bool expected = has_model(&instance, (int[TERMS]){0}, 0, 0, values);
    Text script = {0};
    text_format(&script, "(set-option :engine %s)", engines[seed % COUNT_OF(engines)]);
    write_instance(&script, &instance, values);
    text_append(&script, "(check-sat)");
    Tandem *solver = tandem_new();
    cr_assert_str_eq(run_script(solver, text_string(&script)), expected ? "sat\n" : "unsat\n", "%s",
                     script.items);
    lemmas += solver->statistics.congruence_lemmas;
    answers[expected]++;
    tandem_delete(solver);
    VECTOR_FREE(&script);
  }
  cr_expect(answers[0] > 200 && answers[1] > 200 && lemmas > 100, "%d, %d, %d", answers[0],
            answers[1], (int)lemmas);
}

Test(congruence, pairs_are_not_expanded_up_front) {
  Tandem *solver = tandem_new();
  Text script = {0};
  text_append(&script, "(declare-fun f (Int) Int)(declare-const x Int)");
  for (int i = 0; i < 1000; i++)
    text_format(&script, "(assert (> (f (+ x %d)) %d))", i, i);
  text_append(&script, "(check-sat)");
  cr_expect_str_eq(run_script(solver, text_string(&script)), "sat\n");
  cr_expect_eq(solver->statistics.congruence_lemmas, 0);
  VECTOR_FREE(&script);
  tandem_delete(solver);
}

// Whether distinct constants have an involution with some fixed point, or with none.
static bool has_involution(int size, bool fixed, const char *extra, uint64_t *clauses) {
  Text script = {0};
  text_append(&script, "(declare-sort U)(declare-fun f (U) U)");
  for (int i = 0; i < size; i++) {
    text_format(&script, "(declare-const c%d U)", i);
    for (int j = 0; j < i; j++)
      text_format(&script, "(assert (distinct c%d c%d))", i, j);
  }
  for (int i = 0; i < size; i++) {
    text_format(&script, "(assert (= (f (f c%d)) c%d))(assert (or", i, i);
    for (int j = 0; j < size; j++)
      text_format(&script, " (= (f c%d) c%d)", i, j);
    text_append(&script, "))");
  }
  text_append(&script, fixed ? "(assert (or" : "(assert (not (or");
  for (int i = 0; i < size; i++)
    text_format(&script, " (= (f c%d) c%d)", i, i);
  text_format(&script, "))%s%s(check-sat)", fixed ? "" : ")", extra);
  Tandem *solver = tandem_new();
  bool is_sat = strcmp(run_script(solver, text_string(&script)), "sat\n") == 0;
  *clauses = solver->statistics.symmetry_clauses;
  tandem_delete(solver);
  VECTOR_FREE(&script);
  return is_sat;
}

Test(congruence, symmetry_is_broken_only_where_there_is_one_and_keeps_a_model) {
  for (int size = 4; size <= 9; size++) {
    uint64_t clauses = 0;
    cr_expect_eq(has_involution(size, false, "", &clauses), size % 2 == 0);
    cr_expect_gt(clauses, 0);
    cr_expect(has_involution(size, true, "", &clauses) && clauses > 0);
    for (int image = 0; image < size; image++) {
      Text extra = {0};
      text_format(&extra, "(assert (= (f c0) c%d))", image);
      cr_expect(has_involution(size, true, text_string(&extra), &clauses) && clauses == 0);
      VECTOR_FREE(&extra);
    }
  }
}
