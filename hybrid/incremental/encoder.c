#include "hybrid/incremental/encoder.h"

#include "core/simplify/exponentials.h"

// What one formula may add by lifting and factoring ites. More is left to the whole simplification.
enum { ITE_TERMS_PER_COPY = 8, ITE_TERMS_AT_LEAST = 1000 };

static Term note_symbol(void *client, Term term) {
  IncrementalEncoder *encoder = client;
  if (term_kind(encoder->copier.source, term) == KIND_VARIABLE)
    int_map_set(&encoder->variables, term_ordinal(encoder->copier.source, term), term);
  // The copy is about to get the next ordinal.
  if (term_kind(encoder->copier.source, term) == KIND_FUNCTION &&
      term_ordinal(encoder->copier.source, term) >= BUILT_IN_FUNCTIONS)
    int_map_set(&encoder->functions, encoder->terms.function_count, term);
  return TERM_NONE;
}

int incremental_encoder_original_function(const IncrementalEncoder *encoder, int ordinal) {
  if (ordinal < BUILT_IN_FUNCTIONS)
    return ordinal;
  Term function = int_map_get(&encoder->functions, ordinal);
  return function ? term_ordinal(encoder->copier.source, function) : -1;
}

void incremental_encoder_init(IncrementalEncoder *encoder, const Terms *source, Context *context) {
  *encoder = (IncrementalEncoder){.copier = {.source = source,
                                             .target = &encoder->terms,
                                             .replace = note_symbol,
                                             .client = encoder},
                                  .simplified = {.terms = &encoder->terms, .context = context}};
  terms_init(&encoder->terms);
  rewriter_init(&encoder->rewriter, &encoder->simplified);
  encoder->encoder = encoder_new(&encoder->form, &encoder->simplified);
}

void incremental_encoder_free(IncrementalEncoder *encoder) {
  encoder_delete(encoder->encoder);
  clause_form_free(&encoder->form);
  rewriter_free(&encoder->rewriter);
  extensionality_free(&encoder->extensionality);
  simplified_free(&encoder->simplified);
  terms_free(&encoder->terms);
  copier_free(&encoder->copier);
  VECTOR_FREE(&encoder->variables);
  VECTOR_FREE(&encoder->functions);
}

void incremental_encoder_truncate(IncrementalEncoder *encoder) {
  copier_truncate(&encoder->copier);
  FOR_EACH (function, &encoder->functions)
    if (term_index(*function) >= terms_size(encoder->copier.source))
      *function = TERM_NONE;
  encoder->variables.count = MIN(encoder->variables.count, encoder->copier.source->variable_count);
}

static Term normal_form(IncrementalEncoder *encoder, Term term) {
  terms_add_use(&encoder->terms, term, &encoder->rewriter.uses);
  return rewrite(&encoder->rewriter, term);
}

// The variables that stand for divisions, for powers and for the indices at which arrays differ
// have values whatever the rest is, so their definitions need no guard.
static bool assert_definitions(IncrementalEncoder *encoder) {
  while (encoder->simplified.assertions.count || define_exponentials(&encoder->simplified)) {
    Term definition = normal_form(encoder, VECTOR_POP(&encoder->simplified.assertions));
    if (!definition || !encoder_assert(encoder->encoder, definition, 0))
      return false;
  }
  return true;
}

static Term prepare(IncrementalEncoder *encoder, Term formula) {
  Copier *copier = &encoder->copier;
  int64_t copied = copier->copied.count;
  Term term = copier_copy(copier, formula, INT32_MAX, &encoder->simplified.context->budget);
  int64_t allowance = ITE_TERMS_AT_LEAST + ITE_TERMS_PER_COPY * (copier->copied.count - copied);
  encoder->simplified.lifting_limit =
      (int)MIN(terms_size(&encoder->terms) + allowance, INT32_MAX / 4);
  encoder->simplified.factoring_allowance = allowance;
  if (!term)
    return TERM_NONE;
  extensionality_instantiate(&encoder->extensionality, &encoder->terms, term,
                             &encoder->simplified.assertions, &encoder->simplified.context->budget);
  term = normal_form(encoder, term);
  return term && assert_definitions(encoder) ? term : TERM_NONE;
}

bool incremental_encoder_assert(IncrementalEncoder *encoder, Term formula, Literal guard) {
  Term normal = prepare(encoder, formula);
  return normal && encoder_assert(encoder->encoder, normal, guard);
}

Literal incremental_encoder_literal(IncrementalEncoder *encoder, Term formula) {
  Term normal = prepare(encoder, formula);
  return normal ? encoder_literal(encoder->encoder, normal) : 0;
}
