#include "core/proof/proof.h"

#include "core/proof/definitions.h"

void proof_init(Proof *proof) {
  *proof = (Proof){.current = &proof->root};
  terms_init(&proof->terms);
  journal_init(&proof->journal);
}

void proof_case_free(ProofCase *proof_case) {
  VECTOR_FREE(&proof_case->escapes);
  VECTOR_FREE(&proof_case->known);
  hash_index_free(&proof_case->index);
}

void proof_free(Proof *proof) {
  terms_free(&proof->terms);
  journal_free(&proof->journal);
  proof_case_free(&proof->root);
  VECTOR_FREE(&proof->symbols);
  VECTOR_FREE(&proof->clause);
  VECTOR_FREE(&proof->scratch);
}

void reason_free(Reason *reason) {
  VECTOR_FREE(&reason->premises);
  VECTOR_FREE(&reason->hints);
  VECTOR_FREE(&reason->opened);
}

// Adds the literals to `proof->clause`, which stays a sorted set. Fails if it is then trivial.
static bool add_literals(Proof *proof, IntSpan literals) {
  IntVector *clause = &proof->clause;
  FOR_EACH (literal, &literals)
    if (*literal != TERM_FALSE)
      VECTOR_PUSH(clause, *literal);
  clause->count = sort_unique_ints(clause->items, clause->count);
  for (int i = 0; i < clause->count; i++)
    if (clause->items[i] == TERM_TRUE || (i && clause->items[i] == term_not(clause->items[i - 1])))
      return false;
  return true;
}

static bool set_clause(Proof *proof, IntSpan literals) {
  proof->clause.count = 0;
  return add_literals(proof, literals);
}

// If two clauses have the same fingerprint by accident, the certificate gets a hole. It cannot
// become wrong.
static uint64_t fingerprint_of(IntSpan clause) {
  uint32_t low = 0, high = 1;
  FOR_EACH (literal, &clause) {
    low = hash_combine(low, (uint64_t)*literal);
    high = hash_combine(high, (uint64_t)*literal << 32 | low);
  }
  return (uint64_t)high << 32 | low;
}

static Step look_up(const Proof *proof, uint64_t fingerprint) {
  for (const ProofCase *place = proof->current; place; place = place->outer)
    HASH_INDEX_FOR_MATCHES (slot, &place->index, (uint32_t)fingerprint)
      if (place->known.items[slot->id].fingerprint == fingerprint)
        return place->known.items[slot->id].step;
  return NO_STEP;
}

Step proof_find(Proof *proof, IntSpan clause) {
  return set_clause(proof, clause) ? look_up(proof, fingerprint_of(SPAN_OF(&proof->clause)))
                                   : NO_STEP;
}

// Appends a step for `proof->clause`, weakened by the negated assumptions of the current case.
static Step append_in_case(Proof *proof, StepRecord record) {
  if (proof->current->escapes.count && !add_literals(proof, SPAN_OF(&proof->current->escapes)))
    return NO_STEP;
  record.clause = SPAN_OF(&proof->clause);
  return journal_append(&proof->journal, &record);
}

static void remember(Proof *proof, uint64_t fingerprint, Step step) {
  ProofCase *place = proof->current;
  hash_index_insert(&place->index, (uint32_t)fingerprint, place->known.count);
  VECTOR_PUSH(&place->known, (KnownClause){fingerprint, step});
}

static bool is_assumed(const Proof *proof, Term literal) {
  FOR_EACH (escape, &proof->current->escapes)
    if (*escape == term_not(literal))
      return true;
  return false;
}

// Derives the empty clause as soon as a unit and its negation are both known, so that no caller has
// to. If the negation is an assumption of the case, it has no step to cite.
static void refute_if_opposed(Proof *proof, Term fact, Step step) {
  Step opposite = look_up(proof, fingerprint_of(SPAN(term_not(fact))));
  uint64_t empty = fingerprint_of((IntSpan){0});
  if ((opposite || is_assumed(proof, term_not(fact))) && !look_up(proof, empty))
    remember(proof, empty, proof_chain(proof, (IntSpan){0}, SPAN(step, opposite), false));
}

static Step state(Proof *proof, IntSpan clause, StepRecord record, bool is_remembered) {
  if (!set_clause(proof, clause))
    return NO_STEP;
  if (!is_remembered)
    return append_in_case(proof, record);
  uint64_t fingerprint = fingerprint_of(SPAN_OF(&proof->clause));
  Term fact = proof->clause.count == 1 ? proof->clause.items[0] : TERM_NONE;
  Step step = look_up(proof, fingerprint);
  if (!step && (step = append_in_case(proof, record)))
    remember(proof, fingerprint, step);
  if (fact)
    refute_if_opposed(proof, fact, step);
  return step;
}

static Step state_lemma(Proof *proof, IntSpan clause, Reason *reason, bool is_remembered) {
  reason->premises.count = sort_unique_ints(reason->premises.items, reason->premises.count);
  Step step = state(proof, clause,
                    (StepRecord){.kind = STEP_LEMMA,
                                 .topic = reason->topic,
                                 .premises = SPAN_OF(&reason->premises),
                                 .hints = SPAN_OF(&reason->hints),
                                 .opened = SPAN_OF(&reason->opened)},
                    is_remembered);
  reason_clear(reason);
  return step;
}

Step proof_lemma(Proof *proof, IntSpan clause, Reason *reason) {
  return state_lemma(proof, clause, reason, true);
}

Step proof_passing_lemma(Proof *proof, IntSpan clause, Reason *reason) {
  return state_lemma(proof, clause, reason, false);
}

Step proof_chain(Proof *proof, IntSpan clause, IntSpan premises, bool is_remembered) {
  return state(proof, clause, (StepRecord){.kind = STEP_CHAIN, .premises = premises},
               is_remembered);
}

Step proof_input(Proof *proof, Term formula) {
  assert(proof->current == &proof->root);
  return state(proof, SPAN(formula), (StepRecord){.kind = STEP_INPUT}, true);
}

Step proof_trust(Proof *proof, IntSpan clause, Topic topic) {
  return state(proof, clause, (StepRecord){.kind = STEP_TRUST, .topic = topic}, true);
}

// An axiom holds in every case, so it does not get the negated assumptions of the current one.
static Step state_axiom(Proof *proof, StepKind kind, IntSpan clause, IntSpan hints) {
  if (!set_clause(proof, clause))
    return NO_STEP;
  return journal_append(
      &proof->journal,
      &(StepRecord){.kind = kind, .clause = SPAN_OF(&proof->clause), .hints = hints});
}

Step proof_definition(Proof *proof, Term term, int which) {
  definition_clause(&proof->terms, term, which, &proof->scratch);
  return state_axiom(proof, STEP_DEFINITION, SPAN_OF(&proof->scratch),
                     SPAN(term_positive(term), which));
}

Step proof_congruence(Proof *proof, Term left, Term right) {
  congruence_clause(&proof->terms, left, right, &proof->scratch);
  return state_axiom(proof, STEP_CONGRUENCE, SPAN_OF(&proof->scratch), SPAN(left, right));
}

Step proof_modulo(Proof *proof, Term equation, int modulus) {
  return state_axiom(proof, STEP_MODULO, SPAN(term_not(equation)), SPAN(equation, modulus));
}
