#include "front/library/handles.h"

#include <limits.h>

bool is_given(Tandem *solver, const void *pointer, const char *what) {
  return solver && (pointer || solver_fail(solver, "%s is NULL", what));
}

bool may_change(Tandem *solver) {
  return solver &&
         (!solver->is_listened_to || solver_fail(solver, "a listener cannot change the solver"));
}

static bool is_type(const Tandem *solver, Type type) {
  if (type_is_array(type))
    return type - FIRST_ARRAY_TYPE < solver->terms.array_sorts.count &&
           is_type(solver, terms_array_sort(&solver->terms, type).index) &&
           is_type(solver, terms_array_sort(&solver->terms, type).element);
  return type >= 0 && type < solver->sorts.entries.count &&
         symbol_meaning(&solver->sorts, type)->kind == SYMBOL_SORT &&
         symbol_meaning(&solver->sorts, type)->value == type;
}

bool is_sort(Tandem *solver, TandemSort sort) {
  if (!may_change(solver) || (sort == TANDEM_NO_SORT && solver->error.count))
    return false;
  return is_type(solver, (Type)sort) || solver_fail(solver, "%d is not a sort", (int)sort);
}

// A handle holds the stamp of its term's generation, which no later term in that place shares.
TandemTerm handle_of(const Tandem *solver, Term term) {
  int low = 0, high = solver->generations.count - 1;
  while (low < high) {
    int middle = high - (high - low) / 2;
    if (solver->generations.items[middle].first <= term_index(term))
      low = middle;
    else
      high = middle - 1;
  }
  return (TandemTerm)solver->generations.items[low].stamp << 32 | (uint32_t)term;
}

TandemTerm publish(Tandem *solver, Term term) {
  solver_keep_if_global(solver);
  return handle_of(solver, term);
}

Term node_of(Tandem *solver, TandemTerm handle) {
  if (!solver || (handle == TANDEM_NO_TERM && solver->error.count))
    return TERM_NONE;
  Term term = (Term)(handle & INT_MAX);
  if (term >= TERM_TRUE && term_index(term) < terms_size(&solver->terms) &&
      handle_of(solver, term) == handle &&
      (!term_is_negated(term) || term_sort(&solver->terms, term) == SORT_BOOL))
    return term;
  return solver_fail(solver, "not a term of this solver, or its scope has been popped");
}

Term term_of(Tandem *solver, TandemTerm handle) {
  Term term = node_of(solver, handle);
  if (term && term_kind(&solver->terms, term) == KIND_FUNCTION)
    return solver_fail(solver, "a function is no term; tandem_call applies it");
  if (term && term_kind(&solver->terms, term) == KIND_EXPRESSION)
    return solver_fail(solver, "an expression is no term; tandem_expression_parts gives its term");
  return term;
}

Term formula_of(Tandem *solver, TandemTerm handle) {
  Term term = term_of(solver, handle);
  return term && solver_require_formula(solver, term) ? term : TERM_NONE;
}

bool terms_of(Tandem *solver, const TandemTerm *handles, size_t count,
              Term (*convert)(Tandem *, TandemTerm), IntVector *terms) {
  if (!may_change(solver) || (count && !is_given(solver, handles, "the array of terms")))
    return false;
  if (count > INT_MAX / 4)
    return solver_fail(solver, "too many terms");
  for (size_t i = 0; i < count; i++) {
    VECTOR_PUSH(terms, convert(solver, handles[i]));
    if (!VECTOR_LAST(terms)) {
      VECTOR_FREE(terms);
      return false;
    }
  }
  return true;
}
