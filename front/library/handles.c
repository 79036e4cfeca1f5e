#include "front/library/handles.h"

#include <limits.h>

bool is_given(Tandem *solver, const void *pointer, const char *what) {
  return solver && (pointer || solver_fail(solver, "%s is NULL", what));
}

bool may_change(Tandem *solver) {
  return solver &&
         (!solver->is_listened_to || solver_fail(solver, "a listener cannot change the solver"));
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
