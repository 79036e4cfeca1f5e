// Factoring of disjunctions: its result, and its cost where a disjunct is shared.
#include "core/simplify/connectives.h"

#include <criterion/criterion.h>

static Term disjoin(Terms *terms, Term left, Term right) {
  Term denied[] = {term_not(left), term_not(right)};
  return term_not(connect_factored(terms, denied, 2));
}

static Term conjoin(Terms *terms, Term left, Term right) {
  Term operands[] = {left, right};
  return connect_and(terms, operands, 2);
}

Test(connectives, a_common_conjunct_is_taken_out) {
  Terms terms;
  terms_init(&terms);
  Term common = terms_variable(&terms, SORT_BOOL), left = terms_variable(&terms, SORT_BOOL),
       right = terms_variable(&terms, SORT_BOOL);
  Term factored = disjoin(&terms, conjoin(&terms, common, left), conjoin(&terms, common, right));
  cr_expect_eq(factored, conjoin(&terms, common, disjoin(&terms, left, right)));
  terms_free(&terms);
}

Test(connectives, a_long_conjunction_is_not_copied_for_each_disjunction) {
  enum { LENGTH = 1000 };
  Terms terms;
  terms_init(&terms);
  Term conjuncts[LENGTH], other = terms_variable(&terms, SORT_BOOL);
  for (int i = 0; i < LENGTH; i++)
    conjuncts[i] = terms_variable(&terms, SORT_BOOL);
  Term all = connect_and(&terms, conjuncts, LENGTH);
  for (int i = 0; i < LENGTH; i++)
    disjoin(&terms, all, conjoin(&terms, conjuncts[i], other));
  cr_expect_lt(terms.children.count, 10 * LENGTH);
  terms_free(&terms);
}
