#include "core/cells/sample.h"
#include "core/support/random.h"

#include <criterion/criterion.h>

static Poly random_polynomial(Polynomials *store, Random *random, int variables) {
  int shared = random_below(random, variables), exponent = random_below(random, 3);
  for (int terms = random_between(random, 1, 4); terms > 0; terms--) {
    VECTOR_PUSH(&store->product, (Power){shared, exponent});
    for (int variable = 0; variable < variables; variable++)
      VECTOR_PUSH(&store->product, (Power){variable, random_below(random, 3)});
    linear_add(&store->sum, rational_of(random_between(random, -3, 3)),
               polynomials_take_monomial(store));
  }
  return polynomials_take(store);
}

Test(polynomials, the_signs_of_factors_multiply_to_that_of_the_polynomial) {
  Polynomials store;
  Sample sample;
  Random random = {5};
  Budget budget = budget_start((Limits){0});
  polynomials_init(&store, &budget);
  for (int i = 0; i < 4; i++)
    polynomials_add_variable(&store, false);
  sample_init(&sample, &store);
  int split = 0;
  for (int round = 0; round < 2000; round++) {
    Poly poly = random_polynomial(&store, &random, 1 + round % 4);
    if (poly_is_constant(poly))
      continue;
    const StoredPolynomial *stored = poly_factored(&store, poly);
    int constant_sign = 0;
    for (int point = 0; point < 6; point++) {
      FOR_EACH (value, &sample.values)
        value->value = rational_of(random_between(&random, -3, 3));
      int sign = 1, expected = sample_sign(&sample, poly);
      FOR_EACH (factor, &stored->factors)
        sign *= sample_sign(&sample, *factor);
      constant_sign = constant_sign ? constant_sign : sign * expected;
      cr_assert(!sign == !expected && constant_sign * sign == expected, "round %d", round);
    }
    split += stored->factors.count > 1;
  }
  cr_expect(split > 500);
  sample_free(&sample);
  polynomials_free(&store);
}

Test(polynomials, a_resultant_of_a_huge_degree_is_refused) {
  Polynomials store;
  Budget budget = budget_start((Limits){0});
  polynomials_init(&store, &budget);
  int x = polynomials_add_variable(&store, false), y = polynomials_add_variable(&store, false);
  for (int variable = x; variable <= y; variable++) {
    VECTOR_PUSH(&store.product, (Power){variable, 10000});
    linear_add(&store.sum, rational_of(1), polynomials_take_monomial(&store));
  }
  Poly sum = polynomials_take(&store), result;
  cr_expect_not(
      poly_subresultant(&store, sum, poly_difference(&store, x, rational_of(7)), x, 0, &result));
  polynomials_free(&store);
}

// (x + y + z) * (x - y + 2z) would go to Wang's method, in which FLINT can abort.
Test(polynomials, a_product_in_three_variables_is_not_factored) {
  static const int terms[][3] = {{1, 0, 0}, {-1, 1, 1}, {2, 2, 2}, {3, 0, 2}, {1, 1, 2}};
  Polynomials store;
  Budget budget = budget_start((Limits){0});
  polynomials_init(&store, &budget);
  for (int i = 0; i < 3; i++)
    polynomials_add_variable(&store, false);
  for (int i = 0; i < COUNT_OF(terms); i++) {
    VECTOR_PUSH(&store.product, (Power){terms[i][1], 1});
    VECTOR_PUSH(&store.product, (Power){terms[i][2], 1});
    linear_add(&store.sum, rational_of(terms[i][0]), polynomials_take_monomial(&store));
  }
  cr_expect_eq(poly_factored(&store, polynomials_take(&store))->factors.count, 1);
  polynomials_free(&store);
}
