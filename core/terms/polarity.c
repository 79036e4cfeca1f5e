#include "core/terms/polarity.h"

void append_polar_children(const Terms *terms, Term term, IntVector *children) {
  TermKind kind = term_kind(terms, term);
  for (int i = 0; i < term_arity(terms, term); i++) {
    Term child = term_child(terms, term, i);
    bool is_monotone = kind == KIND_AND || (kind == KIND_ITE && i > 0);
    VECTOR_PUSH(children, term_not_if(child, is_monotone && term_is_negated(term)));
    if (!is_monotone && term_sort(terms, child) == SORT_BOOL)
      VECTOR_PUSH(children, term_not(child));
  }
}

IntVector outermost_quantifiers(const Terms *terms, Term root) {
  IntVector found = {0}, stack = {0};
  bool *is_visited = ALLOCATE(bool, term_positive(root) + 2);
  VECTOR_PUSH(&stack, root);
  while (stack.count) {
    Term term = VECTOR_POP(&stack);
    if (is_visited[term])
      continue;
    is_visited[term] = true;
    if (term_kind(terms, term) == KIND_EXISTS)
      VECTOR_PUSH(&found, term);
    else
      append_polar_children(terms, term, &stack);
  }
  sort_ints(found.items, found.count);
  free(is_visited);
  VECTOR_FREE(&stack);
  return found;
}
