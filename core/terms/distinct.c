#include "core/terms/distinct.h"

static Term differ(Terms *terms, Term left, Term right) {
  return term_sort(terms, left) == SORT_BOOL ? terms_binary(terms, KIND_XOR, SORT_BOOL, left, right)
                                             : term_not(terms_equal(terms, left, right));
}

Term distinct_as_pairs(Terms *terms, const Term *arguments, int count) {
  assert(count >= 1 && count <= MOST_PAIRED);
  if (count <= 2)
    return count == 1 ? TERM_TRUE : differ(terms, arguments[0], arguments[1]);
  IntVector pairs = {0};
  for (int i = 0; i < count; i++)
    for (int j = i + 1; j < count; j++)
      VECTOR_PUSH(&pairs, differ(terms, arguments[i], arguments[j]));
  Term result = terms_make(terms, KIND_AND, SORT_BOOL, pairs.items, pairs.count);
  VECTOR_FREE(&pairs);
  return result;
}

Term distinct_new(Terms *terms, const Term *arguments, int count) {
  return count <= LONGEST_SHORT_DISTINCT
             ? distinct_as_pairs(terms, arguments, count)
             : terms_make(terms, KIND_DISTINCT, SORT_BOOL, arguments, count);
}

Term distinct_define(Terms *terms, const Term *arguments, int count, IntVector *constraints) {
  Sort sort = SORT_BOOL;
  for (int i = 0; i < count; i++)
    sort = MAX(sort, term_sort(terms, arguments[i]));
  if (sort == SORT_BOOL)
    return TERM_FALSE;
  Term flag = terms_variable(terms, SORT_BOOL), repeated = terms_variable(terms, sort);
  Term numbering = terms_function(terms, SORT_INT);
  IntVector numbered = {0};
  Term is_once = TERM_FALSE, is_twice = TERM_FALSE;
  for (int i = 0; i < count; i++) {
    Term number = terms_binary(terms, KIND_APPLY, SORT_INT, numbering, arguments[i]);
    Term matches = terms_equal(terms, arguments[i], repeated);
    VECTOR_PUSH(&numbered, terms_equal(terms, number, terms_constant(terms, rational_of(i))));
    is_twice = terms_or(terms, is_twice, terms_and(terms, is_once, matches));
    is_once = terms_or(terms, is_once, matches);
  }
  Term is_numbered = terms_make(terms, KIND_AND, SORT_BOOL, numbered.items, count);
  VECTOR_PUSH(constraints, terms_ite(terms, flag, is_numbered, is_twice));
  VECTOR_FREE(&numbered);
  return flag;
}

static bool has_distinct(const Terms *terms) {
  FOR_EACH (node, &terms->nodes)
    if (node->kind == KIND_DISTINCT)
      return true;
  return false;
}

// Few stores have any, and looking through the store costs less than a walk over the formulas.
int longest_distinct(const Terms *terms, const Term *formulas, int count) {
  if (!has_distinct(terms))
    return 0;
  IntVector roots = {0};
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&roots, formulas[i]);
  IntVector reached = terms_reachable(terms, &roots);
  int longest = 0;
  FOR_EACH (term, &reached)
    if (term_kind(terms, *term) == KIND_DISTINCT)
      longest = MAX(longest, term_arity(terms, *term));
  VECTOR_FREE(&roots);
  VECTOR_FREE(&reached);
  return longest;
}
