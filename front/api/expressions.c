#include "front/api/expressions.h"

IntVector expression_begin(const Terms *terms, Term head, Term *arguments, int count) {
  IntVector children = {0};
  VECTOR_EXTEND(&children, EXPRESSION_ARGUMENTS);
  children.items[EXPRESSION_HEAD] = head;
  for (int i = 0; i < count; i++) {
    VECTOR_PUSH(&children, arguments[i]);
    arguments[i] = term_of_expression(terms, arguments[i]);
  }
  return children;
}

Term expression_finish(Terms *terms, IntVector *children, Term result) {
  children->items[EXPRESSION_TERM] = result;
  if (result)
    result = terms_make(terms, KIND_EXPRESSION, term_sort(terms, result), children->items,
                        children->count);
  VECTOR_FREE(children);
  return result;
}

Term expression_of_bound(Terms *terms, Term variable, int symbol) {
  return terms_binary(terms, KIND_EXPRESSION, term_sort(terms, variable), variable,
                      terms_constant(terms, rational_of(EXPRESSION_OF_BOUND - symbol)));
}

void parsed_script_free(ParsedScript *parsed) {
  VECTOR_FREE(&parsed->commands);
  VECTOR_FREE(&parsed->strings);
  VECTOR_FREE(&parsed->scopes);
  VECTOR_FREE(&parsed->published);
}
