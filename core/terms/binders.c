#include "core/terms/binders.h"

#include "core/terms/copier.h"

IntVector mark_bound_variables(const Terms *terms, const IntVector *reached) {
  IntVector is_bound = {0};
  FOR_EACH (term, reached)
    for (int i = 1; term_kind(terms, *term) == KIND_EXISTS && i < term_arity(terms, *term); i++)
      int_map_set(&is_bound, term_index(term_child(terms, *term, i)), true);
  return is_bound;
}

Term terms_abstract(Terms *terms, const IntVector *variables, Term body, Budget *budget) {
  IntVector reached = terms_reachable_from(terms, body), children = {0};
  IntVector is_bound = mark_bound_variables(terms, &reached);
  Copier copier = copier_in_place(terms);
  FOR_EACH (term, &reached)
    if (int_map_get(&is_bound, term_index(*term)))
      copier_set(&copier, *term, terms_variable(terms, term_type(terms, *term)));
  VECTOR_EXTEND(&children, 1);
  FOR_EACH (variable, variables) {
    VECTOR_PUSH(&children, terms_variable(terms, term_type(terms, *variable)));
    copier_set(&copier, *variable, VECTOR_LAST(&children));
  }
  children.items[0] = copier_copy(&copier, body, INT32_MAX, budget);
  Term quantifier = children.items[0]
                        ? terms_make(terms, KIND_EXISTS, SORT_BOOL, children.items, children.count)
                        : TERM_NONE;
  copier_free(&copier);
  VECTOR_FREE(&reached);
  VECTOR_FREE(&is_bound);
  VECTOR_FREE(&children);
  return quantifier;
}
