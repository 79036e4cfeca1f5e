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
