#include "hybrid/live/mirror.h"

// What one formula may add by lifting and factoring ites. More is left to the whole simplification.
enum { ITE_TERMS_PER_COPY = 8, ITE_TERMS_AT_LEAST = 1000 };

static Term note_symbol(void *client, Term term) {
  Mirror *mirror = client;
  if (term_kind(mirror->copier.source, term) == KIND_VARIABLE)
    int_map_set(&mirror->variables, term_ordinal(mirror->copier.source, term), term);
  if (term_kind(mirror->copier.source, term) == KIND_FUNCTION &&
      term_ordinal(mirror->copier.source, term) >= BUILT_IN_FUNCTIONS)
    VECTOR_PUSH(&mirror->functions, term);
  return TERM_NONE;
}

int mirror_original_function(const Mirror *mirror, int ordinal) {
  if (ordinal < BUILT_IN_FUNCTIONS)
    return ordinal;
  Term function = mirror->functions.items[ordinal - BUILT_IN_FUNCTIONS];
  return function ? term_ordinal(mirror->copier.source, function) : -1;
}

void mirror_init(Mirror *mirror, const Terms *source, Context *context) {
  *mirror = (Mirror){.copier = {.source = source,
                                .target = &mirror->terms,
                                .replace = note_symbol,
                                .client = mirror},
                     .simplified = {.terms = &mirror->terms, .context = context}};
  terms_init(&mirror->terms);
  rewriter_init(&mirror->rewriter, &mirror->simplified);
  mirror->encoder = encoder_new(&mirror->form, &mirror->simplified);
}

void mirror_free(Mirror *mirror) {
  encoder_delete(mirror->encoder);
  clause_form_free(&mirror->form);
  rewriter_free(&mirror->rewriter);
  simplified_free(&mirror->simplified);
  terms_free(&mirror->terms);
  copier_free(&mirror->copier);
  VECTOR_FREE(&mirror->variables);
  VECTOR_FREE(&mirror->functions);
}

void mirror_truncate(Mirror *mirror) {
  copier_truncate(&mirror->copier);
  FOR_EACH (function, &mirror->functions)
    if (term_index(*function) >= terms_size(mirror->copier.source))
      *function = TERM_NONE;
  mirror->variables.count = MIN(mirror->variables.count, mirror->copier.source->variable_count);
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
  Copier *copier = &mirror->copier;
  int64_t copied = copier->copied.count;
  Term term = copier_copy(copier, formula, INT32_MAX, &mirror->simplified.context->budget);
  int64_t allowance = ITE_TERMS_AT_LEAST + ITE_TERMS_PER_COPY * (copier->copied.count - copied);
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
