#include "core/terms/binders.h"

#include "core/terms/copier.h"

int append_bound_variables(const Terms *terms, Term quantifier, IntVector *variables) {
  int place = 1;
  while (place < term_arity(terms, quantifier) &&
         term_kind(terms, term_child(terms, quantifier, place)) == KIND_VARIABLE)
    VECTOR_PUSH(variables, term_child(terms, quantifier, place++));
  return place;
}

Term terms_exists(Terms *terms, Term body, const IntVector *variables, const IntVector *patterns) {
  if (!variables->count)
    return body;
  IntVector children = {0};
  VECTOR_PUSH(&children, body);
  FOR_EACH (variable, variables)
    VECTOR_PUSH(&children, *variable);
  for (int i = 0; patterns && i < patterns->count; i++)
    VECTOR_PUSH(&children, patterns->items[i]);
  Term quantifier = terms_make(terms, KIND_EXISTS, SORT_BOOL, children.items, children.count);
  VECTOR_FREE(&children);
  return quantifier;
}

IntVector mark_bound_variables(const Terms *terms, const IntVector *reached) {
  IntVector is_bound = {0}, variables = {0};
  FOR_EACH (term, reached)
    if (term_kind(terms, *term) == KIND_EXISTS)
      append_bound_variables(terms, *term, &variables);
  FOR_EACH (variable, &variables)
    int_map_set(&is_bound, term_index(*variable), true);
  VECTOR_FREE(&variables);
  return is_bound;
}

Term terms_abstract(Terms *terms, const IntVector *variables, Term body, Budget *budget) {
  IntVector reached = terms_reachable_from(terms, body), renamed = {0};
  IntVector is_bound = mark_bound_variables(terms, &reached);
  Copier copier = copier_in_place(terms);
  FOR_EACH (term, &reached)
    if (int_map_get(&is_bound, term_index(*term)))
      copier_set(&copier, *term, terms_variable(terms, term_type(terms, *term)));
  FOR_EACH (variable, variables) {
    VECTOR_PUSH(&renamed, terms_variable(terms, term_type(terms, *variable)));
    copier_set(&copier, *variable, VECTOR_LAST(&renamed));
  }
  body = copier_copy(&copier, body, INT32_MAX, budget);
  Term quantifier = body ? terms_exists(terms, body, &renamed, NULL) : TERM_NONE;
  copier_free(&copier);
  VECTOR_FREE(&reached);
  VECTOR_FREE(&is_bound);
  VECTOR_FREE(&renamed);
  return quantifier;
}

// An inner quantifier is older than an outer one, so it has been replaced when the outer one is
// reached.
Term rewrite_quantifiers(Terms *terms, Term formula,
                         Term (*rewrite)(void *client, Term quantifier, Term body), void *client,
                         Budget *budget) {
  IntVector reached = terms_reachable_from(terms, formula);
  Copier copier = copier_in_place(terms);
  FOR_EACH (term, &reached) {
    if (!formula || term_kind(terms, *term) != KIND_EXISTS)
      continue;
    Term body = copier_copy(&copier, term_child(terms, *term, 0), INT32_MAX, budget);
    Term result = body ? rewrite(client, *term, body) : TERM_NONE;
    if (result)
      copier_set(&copier, *term, result);
    else
      formula = TERM_NONE;
  }
  formula = formula ? copier_copy(&copier, formula, INT32_MAX, budget) : TERM_NONE;
  copier_free(&copier);
  VECTOR_FREE(&reached);
  return formula;
}
