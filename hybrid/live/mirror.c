#include "hybrid/live/mirror.h"

// What one formula may add by lifting and factoring ites. More is left to the whole simplification.
enum { ITE_TERMS_PER_COPY = 8, ITE_TERMS_AT_LEAST = 1000 };
enum { TICKS_PER_COPY = 10 };

void mirror_init(Mirror *mirror, const Terms *source, Context *context) {
  *mirror = (Mirror){.source = source, .simplified = {.terms = &mirror->terms, .context = context}};
  terms_init(&mirror->terms);
  int_map_set(&mirror->copies, term_index(TERM_TRUE), TERM_TRUE);
  rewriter_init(&mirror->rewriter, &mirror->simplified);
  mirror->encoder = encoder_new(&mirror->form, &mirror->simplified);
}

void mirror_free(Mirror *mirror) {
  encoder_delete(mirror->encoder);
  clause_form_free(&mirror->form);
  rewriter_free(&mirror->rewriter);
  simplified_free(&mirror->simplified);
  terms_free(&mirror->terms);
  VECTOR_FREE(&mirror->copies);
  VECTOR_FREE(&mirror->variables);
  VECTOR_FREE(&mirror->stack);
  VECTOR_FREE(&mirror->children);
}

void mirror_truncate(Mirror *mirror) {
  mirror->copies.count = MIN(mirror->copies.count, terms_size(mirror->source));
  mirror->variables.count = MIN(mirror->variables.count, mirror->source->variable_count);
}

static Term copy_of(const Mirror *mirror, Term term) {
  Term copy = int_map_get(&mirror->copies, term_index(term));
  return copy ? term_not_if(copy, term_is_negated(term)) : TERM_NONE;
}

// TERM_NONE after scheduling the children that have no copy yet.
static Term copy_node(Mirror *mirror, Term term) {
  const Terms *source = mirror->source;
  Sort sort = term_sort(source, term);
  if (term_kind(source, term) == KIND_NUMBER)
    return terms_number(&mirror->terms, sort, term_value(source, term));
  if (term_kind(source, term) == KIND_VARIABLE) {
    int_map_set(&mirror->variables, term_ordinal(source, term), term);
    return terms_variable(&mirror->terms, sort);
  }
  int height = mirror->stack.count;
  mirror->children.count = 0;
  for (int i = 0; i < term_arity(source, term); i++) {
    VECTOR_PUSH(&mirror->children, copy_of(mirror, term_child(source, term, i)));
    if (!VECTOR_LAST(&mirror->children))
      VECTOR_PUSH(&mirror->stack, term_positive(term_child(source, term, i)));
  }
  if (mirror->stack.count > height)
    return TERM_NONE;
  return terms_make(&mirror->terms, term_kind(source, term), sort, mirror->children.items,
                    mirror->children.count);
}

// TERM_NONE if time runs out.
static Term copy(Mirror *mirror, Term root) {
  Budget *budget = &mirror->simplified.context->budget;
  VECTOR_PUSH(&mirror->stack, term_positive(root));
  for (; mirror->stack.count && !budget_expired(budget); budget_spend(budget, TICKS_PER_COPY)) {
    Term term = VECTOR_LAST(&mirror->stack), made = copy_of(mirror, term);
    if (!made && (made = copy_node(mirror, term))) {
      int_map_set(&mirror->copies, term_index(term), made);
      mirror->copy_count++;
    }
    mirror->stack.count -= made != TERM_NONE;
  }
  return copy_of(mirror, root);
}

static Term normal_form(Mirror *mirror, Term term) {
  terms_add_use(&mirror->terms, term, &mirror->rewriter.uses);
  return rewrite(&mirror->rewriter, term);
}

// The variables that stand for divisions have values whatever the rest is, so their definitions
// need no guard.
static bool assert_definitions(Mirror *mirror) {
  while (mirror->simplified.assertions.count) {
    Term definition = normal_form(mirror, VECTOR_POP(&mirror->simplified.assertions));
    if (!definition || !encoder_assert(mirror->encoder, definition, 0))
      return false;
  }
  return true;
}

static Term prepare(Mirror *mirror, Term formula) {
  int64_t copied = mirror->copy_count;
  Term term = copy(mirror, formula);
  int64_t allowance = ITE_TERMS_AT_LEAST + ITE_TERMS_PER_COPY * (mirror->copy_count - copied);
  mirror->simplified.lifting_limit =
      (int)MIN(terms_size(&mirror->terms) + allowance, INT32_MAX / 4);
  mirror->simplified.factoring_allowance = allowance;
  term = term ? normal_form(mirror, term) : TERM_NONE;
  return term && assert_definitions(mirror) ? term : TERM_NONE;
}

bool mirror_assert(Mirror *mirror, Term formula, Literal guard) {
  Term normal = prepare(mirror, formula);
  return normal && encoder_assert(mirror->encoder, normal, guard);
}

Literal mirror_literal(Mirror *mirror, Term formula) {
  Term normal = prepare(mirror, formula);
  return normal ? encoder_literal(mirror->encoder, normal) : 0;
}
