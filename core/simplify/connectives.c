#include "core/simplify/connectives.h"

// A disjunct may be shared, and each disjunction that factors it reads and copies it anew.
enum { MOST_FACTORED_CONJUNCTS = 128 };

static Term connect_ascending(Terms *terms, const Term *operands, int count) {
  if (count > 0 && operands[0] == TERM_TRUE) {
    operands++;
    count--;
  }
  if (count == 0)
    return TERM_TRUE;
  if (count == 1 || operands[0] == TERM_FALSE)
    return operands[0];
  for (int i = 1; i < count; i++)
    if (operands[i] == term_not(operands[i - 1]))
      return TERM_FALSE;
  return terms_make(terms, KIND_AND, SORT_BOOL, operands, count);
}

Term connect_and(Terms *terms, Term *operands, int count) {
  return connect_ascending(terms, operands, sort_unique_ints(operands, count));
}

// The conjuncts of a term, ascending; it is its own if it is no conjunction.
static int conjunct_count(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_AND && !term_is_negated(term) ? term_arity(terms, term) : 1;
}

static Term conjunct(const Terms *terms, Term term, int position) {
  return conjunct_count(terms, term) > 1 ? term_child(terms, term, position) : term;
}

static bool has_conjunct(const Terms *terms, Term term, Term wanted) {
  int low = 0, high = conjunct_count(terms, term) - 1;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (conjunct(terms, term, middle) < wanted)
      low = middle + 1;
    else
      high = middle;
  }
  return conjunct(terms, term, low) == wanted;
}

static IntVector common_conjuncts(const Terms *terms, const Term *denied, int count) {
  IntVector common = {0};
  for (int i = 0; i < count; i++)
    if (conjunct_count(terms, term_not(denied[i])) > MOST_FACTORED_CONJUNCTS)
      return common;
  for (int position = 0; position < conjunct_count(terms, term_not(denied[0])); position++) {
    Term candidate = conjunct(terms, term_not(denied[0]), position);
    int place = 1;
    while (place < count && has_conjunct(terms, term_not(denied[place]), candidate))
      place++;
    if (place == count)
      VECTOR_PUSH(&common, candidate);
  }
  return common;
}

static Term without_conjuncts(Terms *terms, Term term, const IntVector *dropped) {
  IntVector kept = {0};
  for (int position = 0, next = 0; position < conjunct_count(terms, term); position++) {
    if (next < dropped->count && conjunct(terms, term, position) == dropped->items[next])
      next++;
    else
      VECTOR_PUSH(&kept, conjunct(terms, term, position));
  }
  Term rest = connect_and(terms, kept.items, kept.count);
  VECTOR_FREE(&kept);
  return rest;
}

Term connect_factored(Terms *terms, Term *operands, int count) {
  count = sort_unique_ints(operands, count);
  IntVector common = count > 1 ? common_conjuncts(terms, operands, count) : (IntVector){0};
  if (!common.count)
    return connect_ascending(terms, operands, count);
  for (int i = 0; i < count; i++)
    operands[i] = term_not(without_conjuncts(terms, term_not(operands[i]), &common));
  VECTOR_PUSH(&common, term_not(connect_and(terms, operands, count)));
  Term disjunction = connect_and(terms, common.items, common.count);
  VECTOR_FREE(&common);
  return term_not(disjunction);
}

Term connect_xor(Terms *terms, Term left, Term right) {
  bool negate = term_is_negated(left) != term_is_negated(right);
  Term first = term_positive(MIN(left, right)), second = term_positive(MAX(left, right));
  if (first == second)
    return term_not_if(TERM_FALSE, negate);
  if (first == TERM_TRUE)
    return term_not_if(second, !negate);
  return term_not_if(terms_binary(terms, KIND_XOR, SORT_BOOL, first, second), negate);
}

// A branch of an ite, given the value of the condition there.
static Term under_condition(const Terms *terms, Term branch, Term condition, bool holds) {
  if (term_positive(branch) == condition)
    return term_not_if(TERM_TRUE, holds == term_is_negated(branch));
  if (term_kind(terms, branch) == KIND_ITE && term_child(terms, branch, 0) == condition)
    return term_not_if(term_child(terms, branch, holds ? 1 : 2), term_is_negated(branch));
  return branch;
}

// An ite with a truth value as the branch that `condition` selects.
static Term with_constant_branch(Terms *terms, Term condition, Term constant, Term other) {
  bool is_or = constant == TERM_TRUE;
  Term operands[] = {term_not(condition), term_not_if(other, is_or)};
  return term_not_if(connect_and(terms, operands, 2), is_or);
}

Term connect_ite(Terms *terms, Term condition, Term then_term, Term else_term) {
  if (term_is_negated(condition)) {
    condition = term_not(condition);
    SWAP(then_term, else_term);
  }
  if (condition == TERM_TRUE)
    return then_term;
  then_term = under_condition(terms, then_term, condition, true);
  else_term = under_condition(terms, else_term, condition, false);
  if (then_term == else_term)
    return then_term;
  if (term_positive(then_term) == TERM_TRUE)
    return with_constant_branch(terms, condition, then_term, else_term);
  if (term_positive(else_term) == TERM_TRUE)
    return with_constant_branch(terms, term_not(condition), else_term, then_term);
  if (then_term == term_not(else_term))
    return connect_xor(terms, condition, else_term);
  return terms_ite(terms, condition, then_term, else_term);
}
