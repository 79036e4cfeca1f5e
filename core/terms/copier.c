#include "core/terms/copier.h"

enum { TICKS_PER_COPY = 10 };

static Term keep_leaves(void *terms, Term term) {
  return term_arity(terms, term) ? TERM_NONE : term;
}

Copier copier_in_place(Terms *terms) {
  return (Copier){.source = terms, .target = terms, .replace = keep_leaves, .client = terms};
}

void copier_free(Copier *copier) {
  VECTOR_FREE(&copier->copies);
  VECTOR_FREE(&copier->copied);
  VECTOR_FREE(&copier->stack);
  VECTOR_FREE(&copier->children);
}

void copier_clear(Copier *copier) {
  while (copier->copied.count)
    int_map_set(&copier->copies, term_index(VECTOR_POP(&copier->copied)), TERM_NONE);
}

void copier_truncate(Copier *copier) {
  copier->copies.count = MIN(copier->copies.count, terms_size(copier->source));
}

void copier_set(Copier *copier, Term term, Term copy) {
  assert(!term_is_negated(term));
  int_map_set(&copier->copies, term_index(term), copy);
  VECTOR_PUSH(&copier->copied, term);
}

// TERM_NONE after scheduling the children that have no copy yet.
static Term rebuild(Copier *copier, Term term) {
  const Terms *source = copier->source;
  TermKind kind = term_kind(source, term);
  Sort sort = term_sort(source, term);
  if (kind == KIND_TRUE)
    return term;
  if (kind == KIND_NUMBER)
    return terms_number(copier->target, sort, term_value(source, term));
  Type type = term_is_array(source, term) ? term_type(source, term) : (Type)sort;
  if (kind == KIND_VARIABLE)
    return terms_variable(copier->target, type);
  if (kind == KIND_FUNCTION)
    return term_ordinal(source, term) < BUILT_IN_FUNCTIONS ? term
                                                           : terms_function(copier->target, type);
  int height = copier->stack.count;
  copier->children.count = 0;
  for (int i = 0; i < term_arity(source, term); i++) {
    VECTOR_PUSH(&copier->children, copier_get(copier, term_child(source, term, i)));
    if (!VECTOR_LAST(&copier->children))
      VECTOR_PUSH(&copier->stack, term_positive(term_child(source, term, i)));
  }
  if (copier->stack.count > height)
    return TERM_NONE;
  return terms_make(copier->target, kind, sort, copier->children.items, copier->children.count);
}

Term copier_copy(Copier *copier, Term root, int most, Budget *budget) {
  for (int i = copier->target->array_sorts.count; i < copier->source->array_sorts.count; i++)
    terms_array_type(copier->target, copier->source->array_sorts.items[i].index,
                     copier->source->array_sorts.items[i].element);
  copier->stack.count = 0;
  VECTOR_PUSH(&copier->stack, term_positive(root));
  while (copier->stack.count && copier->copied.count <= most && !budget_expired(budget)) {
    Term term = VECTOR_LAST(&copier->stack);
    budget_spend(budget, TICKS_PER_COPY);
    if (!copier_get(copier, term)) {
      Term copy = copier->replace(copier->client, term);
      if (!copy && !(copy = rebuild(copier, term)))
        continue;
      copier_set(copier, term, copy);
    }
    copier->stack.count--;
  }
  return copier_get(copier, root);
}
