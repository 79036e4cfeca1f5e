// The application of a function that define-fun gave parameters.
#include "front/api/operators.h"

typedef struct {
  Terms *terms;
  int first;         // older terms hold no parameter
  IntVector results; // by index of term, less `first`
  IntVector stack, children;
} Substitution;

static Term result_of(const Substitution *substitution, Term term) {
  if (term_index(term) < substitution->first)
    return term;
  Term result = int_map_get(&substitution->results, term_index(term) - substitution->first);
  return result ? term_not_if(result, term_is_negated(term)) : TERM_NONE;
}

// TERM_NONE after scheduling the children that have no result yet.
static Term rebuild(Substitution *substitution, Term term) {
  Terms *terms = substitution->terms;
  int arity = term_arity(terms, term), height = substitution->stack.count;
  substitution->children.count = 0;
  for (int i = 0; i < arity; i++) {
    Term child = term_child(terms, term, i);
    VECTOR_PUSH(&substitution->children, result_of(substitution, child));
    if (!VECTOR_LAST(&substitution->children))
      VECTOR_PUSH(&substitution->stack, term_positive(child));
  }
  if (substitution->stack.count > height)
    return TERM_NONE;
  return arity ? terms_make(terms, term_kind(terms, term), term_sort(terms, term),
                            substitution->children.items, arity)
               : term;
}

Term substitute(Terms *terms, Term body, int first_parameter, const Term *arguments, int count) {
  Substitution substitution = {.terms = terms, .first = first_parameter};
  int size = terms_size(terms);
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&substitution.results, arguments[i]);
  VECTOR_PUSH(&substitution.stack, term_positive(body));
  while (substitution.stack.count && terms_size(terms) - size <= MOST_EXPANDED_TERMS) {
    Term term = VECTOR_LAST(&substitution.stack);
    if (result_of(&substitution, term))
      substitution.stack.count--;
    else
      int_map_set(&substitution.results, term_index(term) - first_parameter,
                  rebuild(&substitution, term));
  }
  Term result = result_of(&substitution, body);
  VECTOR_FREE(&substitution.results);
  VECTOR_FREE(&substitution.stack);
  VECTOR_FREE(&substitution.children);
  return result;
}
