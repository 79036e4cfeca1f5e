// The worked examples of Li and Cai, Section III, and the search as a whole.
#include "sls/real/intervals.h"
#include "tests/support/scripts.h"

static Rational halves(int count) {
  Rational value = {0};
  rational_set_fraction(&value, count, 2);
  return value;
}

static void unite(Thresholds *thresholds, int clause, Side side, Rational value) {
  thresholds_unite(thresholds, (Threshold){.side = side, .clause = clause, .value = value});
}

// For `a` in  a - b > 4  or  2a - b >= 7  or  2a - c <= -5,  at 0, with 1/2 as the infinitesimal.
static void add_first_clause(Thresholds *thresholds) {
  unite(thresholds, 1, UPPER, halves(9));
  unite(thresholds, 1, UPPER, halves(7));
  unite(thresholds, 1, LOWER, halves(-5));
}

Test(real_search, example_2_the_domain_of_a_clause_is_the_union_of_its_literals) {
  Thresholds thresholds = {0};
  add_first_clause(&thresholds);
  cr_expect(thresholds.count == 2 && rational_equal(thresholds.items[0].value, halves(7)) &&
            rational_equal(thresholds.items[1].value, halves(-5)));
  VECTOR_FREE(&thresholds);
}

Test(real_search, example_3_two_clauses_make_three_intervals) {
  Thresholds thresholds = {0};
  unite(&thresholds, 1, UPPER, rational_of(3));
  unite(&thresholds, 2, UPPER, rational_of(5));
  cr_expect(rational_is(*thresholds_next(&thresholds, &thresholds.items[0]), 5));
  cr_expect_null(thresholds_next(&thresholds, &thresholds.items[1]));
  VECTOR_FREE(&thresholds);
}

static void expect_candidates(const Thresholds *thresholds, int place, const char *expected) {
  Rational values[CANDIDATE_KINDS] = {0};
  Text text = {0};
  int count = interval_candidates(&thresholds->items[place],
                                  thresholds_next(thresholds, &thresholds->items[place]), values);
  for (int i = 0; i < count; i++) {
    text_append_rational(&text, values[i]);
    text_append(&text, " ");
  }
  cr_expect_str_eq(text_string(&text), expected);
  VECTOR_FREE(&text);
}

Test(real_search, example_4_and_the_candidates_of_its_intervals) {
  Thresholds thresholds = {0};
  add_first_clause(&thresholds);
  unite(&thresholds, 2, UPPER, rational_of(2));
  unite(&thresholds, 2, LOWER, rational_of(-1));
  expect_candidates(&thresholds, 0, "7/2 4 ");
  expect_candidates(&thresholds, 1, "-5/2 -3 ");
  expect_candidates(&thresholds, 2, "2 3 11/4 ");
  expect_candidates(&thresholds, 3, "-1 -2 -7/4 ");
  unite(&thresholds, 3, UPPER, halves(5));
  expect_candidates(&thresholds, 2, "2 7/3 9/4 ");
  VECTOR_FREE(&thresholds);
}

Test(real_search, ties_go_to_the_smaller_denominator_and_then_magnitude) {
  cr_expect_lt(compare_simplicity(rational_of(100), halves(1)), 0);
  cr_expect_lt(compare_simplicity(halves(3), halves(-5)), 0);
}
