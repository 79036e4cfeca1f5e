#include "core/numbers/interval.h"
#include "core/support/random.h"

#include <criterion/criterion.h>

// An interval around `member`.
static Interval random_interval(Random *random, int member) {
  Interval interval = {0};
  for (Side side = LOWER; side <= UPPER; side++)
    if (random_below(random, 4))
      interval_tighten(&interval, side,
                       rational_of(member + side_sign(side) * random_below(random, 4)));
  return interval;
}

Test(interval, operations_enclose_the_values_of_members) {
  Random random = {3};
  int bounded = 0;
  for (int round = 0; round < 5000; round++) {
    int x = random_between(&random, -4, 4), y = random_between(&random, -4, 4);
    int exponent = random_between(&random, 1, 4), factor = random_between(&random, -3, 3);
    Interval result = random_interval(&random, x), other = random_interval(&random, y);
    interval_multiply_power(&result, &other, exponent);
    interval_add_multiple(&result, rational_of(factor), &other);
    for (int i = 0; i < exponent; i++)
      x *= y;
    Rational value = rational_of(x + factor * y);
    cr_assert_not(interval_excludes(&result, LOWER, value) ||
                  interval_excludes(&result, UPPER, value));
    bounded += interval_is_finite(&result);
    interval_clear(&result);
    interval_clear(&other);
  }
  cr_expect_gt(bounded, 1000);
}
