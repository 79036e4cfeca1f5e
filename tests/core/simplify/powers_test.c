#include "core/support/random.h"
#include "tests/support/scripts.h"

static int64_t power_of(int64_t base, int exponent) {
  int64_t power = 1;
  for (int i = 0; i < abs(exponent); i++)
    power *= base;
  return exponent >= 0 || !power ? power : 1 / power;
}

Test(powers, a_bounded_exponent_agrees_with_brute_force) {
  Random random = {5};
  int solvable = 0;
  for (int round = 0; round < 150; round++) {
    int low = random_between(&random, -3, 2), least = random_between(&random, -4, 2),
        factor = random_between(&random, -4, 4);
    int target = random_between(&random, -9, 17);
    bool has_solution = false;
    for (int base = low; base <= low + 2; base++)
      for (int exponent = least; exponent <= least + 2; exponent++)
        has_solution |= power_of(base, exponent) + (int64_t)factor * exponent == target;
    Text script = {0};
    text_format(&script,
                "(declare-const b Int)(declare-const n Int)(assert (and (<= %d b %d) (<= %d n %d) "
                "(= (+ (^ b (+ n 1)) (* %d (+ n 1))) %d)))(check-sat)",
                low, low + 2, least - 1, least + 1, factor, target);
    expect_replies(text_string(&script), has_solution ? "sat\n" : "unsat\n");
    VECTOR_FREE(&script);
    solvable += has_solution;
  }
  cr_expect_gt(solvable, 20);
}

Test(powers, roots_and_inverses_are_zero_where_they_do_not_exist) {
  static const char *const cases[][2] = {
      {"(= (^ s 0.5) 3) (distinct s 9) (>= s 0)", "unsat\n"},
      {"(< (^ s 0.5) 0) (>= s 0)", "unsat\n"},
      {"(< s 0) (distinct (^ s 0.5) 0)", "unsat\n"},
      {"(= s t) (distinct (^ s 0.5) (^ t 0.5))", "unsat\n"},
      {"(= (^ s (/ 1 3)) (- 2)) (distinct s (- 8))", "unsat\n"},
      {"(= (^ s (- 2)) 4) (> s 0) (distinct s 0.5)", "unsat\n"},
      {"(= (^ s (- 1)) 7) (= s 0)", "unsat\n"},
      {"(= t 0.5) (= (^ 2 t) s)", "sat\n"},
      {"(= n (- 1)) (= (^ 2.0 n) s) (distinct s 0.5)", "unsat\n"},
      {"(= (^ 2 n) 1024) (> n 0)", "unknown\n"}};
  for (int i = 0; i < COUNT_OF(cases); i++) {
    Text script = {0};
    text_format(&script,
                "(declare-const s Real)(declare-const t Real)(declare-const n Int)(assert (and "
                "%s))(check-sat)",
                cases[i][0]);
    expect_replies(text_string(&script), cases[i][1]);
    VECTOR_FREE(&script);
  }
}
