#include "core/proof/notary.h"

#include "core/proof/definitions.h"

#include <limits.h>

static Term copy_symbol(Notary *notary, Term term) {
  Proof *proof = notary->proof;
  const Terms *source = notary->copier.source;
  Term copy = (term_kind(source, term) == KIND_VARIABLE ? terms_variable : terms_function)(
      &proof->terms, term_type(source, term));
  int_map_set(&proof->symbols, term_index(copy), term);
  return copy;
}

// The format has no such functions: they are what its operators give where SMT-LIB leaves that
// open.
static Term apply_built_in(Terms *terms, Sort sort, const Term *children) {
  static const TermKind kinds[] = {[FUNCTION_DIV_BY_ZERO] = KIND_DIV,
                                   [FUNCTION_MOD_BY_ZERO] = KIND_MOD,
                                   [FUNCTION_DIVIDE_BY_ZERO] = KIND_DIVIDE};
  return terms_binary(terms, kinds[term_ordinal(terms, children[0])], sort, children[1],
                      terms_constant(terms, rational_of(0)));
}

static Term rebuild(Terms *terms, TermKind kind, Sort sort, const IntVector *children) {
  if (kind == KIND_PRODUCT && children->count == 1)
    return children->items[0];
  if (kind == KIND_APPLY && term_ordinal(terms, children->items[0]) < BUILT_IN_FUNCTIONS)
    return apply_built_in(terms, sort, children->items);
  if (kind == KIND_SUM || kind == KIND_PRODUCT || (kind == KIND_ITE && sort != SORT_BOOL))
    return terms_make_arithmetic(terms, kind, children->items, children->count);
  return terms_make(terms, kind, sort, children->items, children->count);
}

// Terms that the checker takes for one must be one here too, so `1.0` becomes `1`.
static Term translate(void *client, Term term) {
  Notary *notary = client;
  const Terms *source = notary->copier.source;
  TermKind kind = term_kind(source, term);
  if (kind == KIND_TRUE ||
      (kind == KIND_FUNCTION && term_ordinal(source, term) < BUILT_IN_FUNCTIONS))
    return term;
  if (kind == KIND_NUMBER)
    return terms_constant(&notary->proof->terms, term_value(source, term));
  if (kind == KIND_VARIABLE || kind == KIND_FUNCTION)
    return copy_symbol(notary, term);
  notary->children.count = 0;
  for (int i = 0; i < term_arity(source, term); i++) {
    VECTOR_PUSH(&notary->children, copier_get(&notary->copier, term_child(source, term, i)));
    if (!VECTOR_LAST(&notary->children))
      return TERM_NONE;
  }
  return rebuild(&notary->proof->terms, kind, term_sort(source, term), &notary->children);
}

void notary_init(Notary *notary, Proof *proof, const Terms *terms) {
  *notary = (Notary){
      .proof = proof,
      .copier = {.source = terms, .target = &proof->terms, .replace = translate, .client = notary},
      .reason.topic = TOPIC_SIMPLIFICATION};
}

void notary_free(Notary *notary) {
  copier_free(&notary->copier);
  reason_free(&notary->reason);
  VECTOR_FREE(&notary->children);
}

Term notary_term(Notary *notary, Term term) {
  notary->copier.copied.count = 0;
  return copier_copy(&notary->copier, term, INT_MAX, &(Budget){.next_poll = UINT64_MAX});
}

void notary_bind(Notary *notary, Term term, Term meaning) {
  if (notary)
    copier_set(&notary->copier, term_positive(term), term_not_if(meaning, term_is_negated(term)));
}

void notary_name(Notary *notary, Term variable, Term term) {
  if (notary)
    notary_bind(notary, variable, notary_term(notary, term));
}

static void cite(Notary *notary, IntSpan clause) {
  reason_cite(&notary->reason, proof_find(notary->proof, clause));
}

void notary_cite(Notary *notary, Term formula) {
  if (notary)
    cite(notary, SPAN(notary_term(notary, formula)));
}

void notary_cite_equality(Notary *notary, Term left, Term right) {
  if (!notary || (left = notary_term(notary, left)) == (right = notary_term(notary, right)))
    return;
  Terms *terms = &notary->proof->terms;
  if (term_sort(terms, left) != SORT_BOOL) {
    cite(notary, SPAN(terms_equal(terms, left, right)));
    return;
  }
  cite(notary, SPAN(term_not(left), right));
  cite(notary, SPAN(left, term_not(right)));
}

void notary_open(Notary *notary, Term term) {
  if (notary)
    VECTOR_PUSH(&notary->reason.opened, term_positive(notary_term(notary, term)));
}

void notary_open_conjunct(Notary *notary, Term conjunction, int place) {
  if (notary)
    reason_cite(&notary->reason,
                proof_definition(notary->proof, notary_term(notary, conjunction), 1 + place));
}

void notary_compare(Notary *notary, Term left, Term right) {
  if (!notary || (left = notary_term(notary, left)) == (right = notary_term(notary, right)))
    return;
  const Terms *terms = &notary->proof->terms;
  if (term_kind(terms, left) == term_kind(terms, right) &&
      term_arity(terms, left) == term_arity(terms, right))
    reason_cite(&notary->reason, proof_congruence(notary->proof, left, right));
}

void notary_state(Notary *notary, Term formula) {
  if (notary)
    proof_lemma(notary->proof, SPAN(notary_term(notary, formula)), &notary->reason);
}

void notary_state_equality(Notary *notary, Term left, Term right) {
  if (!notary)
    return;
  Proof *proof = notary->proof;
  Reason *reason = &notary->reason;
  left = notary_term(notary, left);
  right = notary_term(notary, right);
  if (term_sort(&proof->terms, left) == SORT_BOOL) {
    Reason same = *reason;
    proof_lemma(proof, SPAN(term_not(left), right), &same);
    proof_lemma(proof, SPAN(left, term_not(right)), reason);
  } else if (left != right) {
    proof_lemma(proof, SPAN(terms_equal(&proof->terms, left, right)), reason);
  }
  reason_clear(reason);
}

void notary_state_conjuncts(Notary *notary, const IntVector *formulas) {
  if (!notary)
    return;
  Proof *proof = notary->proof;
  const Terms *source = notary->copier.source;
  IntVector stack = {0}, is_split = {0};
  FOR_EACH (formula, formulas)
    VECTOR_PUSH(&stack, *formula);
  while (stack.count) {
    Term term = VECTOR_POP(&stack);
    if (!term_is(source, term, KIND_AND) || int_map_get(&is_split, term_index(term)))
      continue;
    int_map_set(&is_split, term_index(term), true);
    Term conjunction = notary_term(notary, term);
    Step whole = proof_find(proof, SPAN(conjunction));
    for (int i = 0; i < term_arity(source, term); i++) {
      Step part = proof_definition(proof, conjunction, 1 + i);
      proof_chain(proof, SPAN(term_child(&proof->terms, conjunction, i)), SPAN(whole, part), true);
      VECTOR_PUSH(&stack, term_child(source, term, i));
    }
  }
  VECTOR_FREE(&stack);
  VECTOR_FREE(&is_split);
}
