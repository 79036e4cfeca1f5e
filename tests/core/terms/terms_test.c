#include "core/terms/evaluator.h"

#include <criterion/criterion.h>

Test(terms, equal_structure_is_one_term_until_it_is_truncated) {
  Terms terms;
  terms_init(&terms);
  Term x = terms_variable(&terms, SORT_INT), y = terms_variable(&terms, SORT_INT);
  int size = terms_size(&terms);
  Term first = terms_less_equal(&terms, x, y);
  cr_expect_eq(terms_less_equal(&terms, x, y), first);
  cr_expect_neq(terms_less_equal(&terms, y, x), first);
  terms_truncate(&terms, size);
  cr_expect_eq(terms_equal(&terms, x, y), first);
  cr_expect_neq(terms_less_equal(&terms, x, y), first);
  terms_free(&terms);
}

Test(evaluation, stops_when_the_budget_expires) {
  Terms terms;
  terms_init(&terms);
  Term sum = terms_variable(&terms, SORT_INT), one = terms_constant(&terms, rational_of(1));
  for (int i = 0; i < 1000; i++)
    sum = terms_add_multiple(&terms, sum, rational_of(2), one);
  Budget budget = budget_start((Limits){.ticks = 500});
  Model model = {0};
  Evaluator evaluator = {.terms = &terms, .model = &model, .budget = &budget};
  Real value;
  cr_expect_not(evaluate(&evaluator, sum, &value));
  budget = budget_start((Limits){0});
  cr_expect(evaluate(&evaluator, sum, &value) && rational_is(value.value, 2000));
  evaluator_free(&evaluator);
  terms_free(&terms);
}

Test(evaluation, refuses_a_fraction_for_an_integer) {
  Terms terms;
  terms_init(&terms);
  Term whole = terms_variable(&terms, SORT_INT), real = terms_variable(&terms, SORT_REAL);
  Real half = {0}, value;
  rational_divide(&half.value, rational_of(1), rational_of(2));
  Model model = {0};
  model_set(&model, term_ordinal(&terms, whole), half);
  model_set(&model, term_ordinal(&terms, real), half);
  Evaluator evaluator = {.terms = &terms, .model = &model};
  cr_expect(evaluate(&evaluator, real, &value));
  cr_expect_not(evaluate(&evaluator, whole, &value));
  evaluator_free(&evaluator);
  model_free(&model);
  real_clear(&half);
  terms_free(&terms);
}
