#include "core/proof/logger.h"

#include "core/proof/definitions.h"
#include "core/terms/distinct.h"

#include <limits.h>

static Term copy_symbol(ProofLogger *logger, Term term) {
  Proof *proof = logger->proof;
  const Terms *source = logger->copier.source;
  Term copy = (term_kind(source, term) == KIND_VARIABLE ? terms_variable : terms_function)(
      &proof->terms, term_type(source, term));
  int_map_set(&proof->symbols, term_index(copy), term);
  return copy;
}

// The solver has built-in functions for the results of division by zero. The certificate format has
// none, so their applications become the division itself, with 0 as the divisor.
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
  if (kind == KIND_DISTINCT)
    return distinct_as_pairs(terms, children->items, children->count);
  if (kind == KIND_SUM || kind == KIND_PRODUCT || (kind == KIND_ITE && sort != SORT_BOOL))
    return terms_make_arithmetic(terms, kind, children->items, children->count);
  return terms_make(terms, kind, sort, children->items, children->count);
}

// Terms that the checker takes for one must be one here too, so `1.0` becomes `1`.
static Term translate(void *client, Term term) {
  ProofLogger *logger = client;
  const Terms *source = logger->copier.source;
  TermKind kind = term_kind(source, term);
  if (kind == KIND_TRUE ||
      (kind == KIND_FUNCTION && term_ordinal(source, term) < BUILT_IN_FUNCTIONS))
    return term;
  if (kind == KIND_NUMBER)
    return terms_constant(&logger->proof->terms, term_value(source, term));
  if (kind == KIND_VARIABLE || kind == KIND_FUNCTION)
    return copy_symbol(logger, term);
  logger->children.count = 0;
  for (int i = 0; i < term_arity(source, term); i++) {
    VECTOR_PUSH(&logger->children, copier_get(&logger->copier, term_child(source, term, i)));
    if (!VECTOR_LAST(&logger->children))
      return TERM_NONE;
  }
  return rebuild(&logger->proof->terms, kind, term_sort(source, term), &logger->children);
}

void logger_init(ProofLogger *logger, Proof *proof, const Terms *terms) {
  *logger = (ProofLogger){
      .proof = proof,
      .copier = {.source = terms, .target = &proof->terms, .replace = translate, .client = logger},
      .reason.topic = TOPIC_SIMPLIFICATION};
}

void logger_free(ProofLogger *logger) {
  copier_free(&logger->copier);
  reason_free(&logger->reason);
  VECTOR_FREE(&logger->children);
}

Term logger_term(ProofLogger *logger, Term term) {
  logger->copier.copied.count = 0;
  return copier_copy(&logger->copier, term, INT_MAX, &(Budget){.next_poll = UINT64_MAX});
}

void logger_bind(ProofLogger *logger, Term term, Term meaning) {
  if (logger)
    copier_set(&logger->copier, term_positive(term), term_not_if(meaning, term_is_negated(term)));
}

void logger_name(ProofLogger *logger, Term variable, Term term) {
  if (logger)
    logger_bind(logger, variable, logger_term(logger, term));
}

static void cite(ProofLogger *logger, IntSpan clause) {
  reason_cite(&logger->reason, proof_find(logger->proof, clause));
}

void logger_cite(ProofLogger *logger, Term formula) {
  if (logger)
    cite(logger, SPAN(logger_term(logger, formula)));
}

void logger_cite_equality(ProofLogger *logger, Term left, Term right) {
  if (!logger || (left = logger_term(logger, left)) == (right = logger_term(logger, right)))
    return;
  Terms *terms = &logger->proof->terms;
  if (term_sort(terms, left) != SORT_BOOL) {
    cite(logger, SPAN(terms_equal(terms, left, right)));
    return;
  }
  cite(logger, SPAN(term_not(left), right));
  cite(logger, SPAN(left, term_not(right)));
}

void logger_open(ProofLogger *logger, Term term) {
  if (logger)
    VECTOR_PUSH(&logger->reason.opened, term_positive(logger_term(logger, term)));
}

void logger_open_conjunct(ProofLogger *logger, Term conjunction, int place) {
  if (logger)
    reason_cite(&logger->reason,
                proof_definition(logger->proof, logger_term(logger, conjunction), 1 + place));
}

void logger_compare(ProofLogger *logger, Term left, Term right) {
  if (!logger || (left = logger_term(logger, left)) == (right = logger_term(logger, right)))
    return;
  const Terms *terms = &logger->proof->terms;
  if (term_kind(terms, left) == term_kind(terms, right) &&
      term_arity(terms, left) == term_arity(terms, right))
    reason_cite(&logger->reason, proof_congruence(logger->proof, left, right));
}

void logger_state(ProofLogger *logger, Term formula) {
  if (logger)
    proof_lemma(logger->proof, SPAN(logger_term(logger, formula)), &logger->reason);
}

void logger_state_equality(ProofLogger *logger, Term left, Term right) {
  if (!logger)
    return;
  Proof *proof = logger->proof;
  Reason *reason = &logger->reason;
  left = logger_term(logger, left);
  right = logger_term(logger, right);
  if (term_sort(&proof->terms, left) == SORT_BOOL) {
    Reason same = *reason;
    proof_lemma(proof, SPAN(term_not(left), right), &same);
    proof_lemma(proof, SPAN(left, term_not(right)), reason);
  } else if (left != right) {
    proof_lemma(proof, SPAN(terms_equal(&proof->terms, left, right)), reason);
  }
  reason_clear(reason);
}

void logger_state_conjuncts(ProofLogger *logger, const IntVector *formulas) {
  if (!logger)
    return;
  Proof *proof = logger->proof;
  const Terms *source = logger->copier.source;
  IntVector stack = {0}, is_split = {0};
  FOR_EACH (formula, formulas)
    VECTOR_PUSH(&stack, *formula);
  while (stack.count) {
    Term term = VECTOR_POP(&stack);
    if (!term_is(source, term, KIND_AND) || int_map_get(&is_split, term_index(term)))
      continue;
    int_map_set(&is_split, term_index(term), true);
    Term conjunction = logger_term(logger, term);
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
