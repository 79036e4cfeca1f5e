#include "core/proof/proof.h"

#include "core/proof/definitions.h"

#include <limits.h>

void proof_init(Proof *proof) {
  *proof = (Proof){.whole = proof, .current = &proof->root};
  terms_init(&proof->terms);
  pthread_mutex_init(&proof->lock, NULL);
  journal_init(&proof->journal);
}

static Term keep_common(void *fork, Term term) {
  return term_index(term) < ((Proof *)fork)->common_terms ? term : TERM_NONE;
}

void proof_fork(Proof *fork, Proof *whole) {
  *fork = (Proof){.whole = whole,
                  .current = whole->current,
                  .refuses_trust = whole->refuses_trust,
                  .copier = {.source = &fork->terms,
                             .target = &whole->terms,
                             .replace = keep_common,
                             .client = fork},
                  .common_terms = terms_size(&whole->terms)};
  terms_clone(&fork->terms, &whole->terms);
}

void proof_case_free(ProofCase *proof_case) {
  VECTOR_FREE(&proof_case->escapes);
  VECTOR_FREE(&proof_case->known);
  hash_index_free(&proof_case->index);
}

void proof_free(Proof *proof) {
  terms_free(&proof->terms);
  copier_free(&proof->copier);
  VECTOR_FREE(&proof->scratch);
  if (proof->whole != proof)
    return;
  pthread_mutex_destroy(&proof->lock);
  journal_free(&proof->journal);
  proof_case_free(&proof->root);
  VECTOR_FREE(&proof->symbols);
  VECTOR_FREE(&proof->clause);
  VECTOR_FREE(&proof->hints);
  VECTOR_FREE(&proof->opened);
}

void reason_free(Reason *reason) {
  VECTOR_FREE(&reason->premises);
  VECTOR_FREE(&reason->hints);
  VECTOR_FREE(&reason->opened);
}

void reason_multiply_signs(Reason *reason, Terms *terms, Term left, Term right) {
  Term zero = terms_constant(terms, rational_of(0));
  const Term lefts[] = {terms_less_equal(terms, left, zero), terms_less_equal(terms, zero, left)};
  for (int i = 0; i < 2; i++) {
    reason_multiply(reason, lefts[i], terms_less_equal(terms, right, zero));
    reason_multiply(reason, lefts[i], terms_less_equal(terms, zero, right));
  }
}

static void lock(Proof *proof) {
  if (proof->whole != proof)
    pthread_mutex_lock(&proof->whole->lock);
}

// Returns the step, so that a caller can end with this.
static Step unlock(Proof *proof, Step step) {
  if (proof->whole != proof)
    pthread_mutex_unlock(&proof->whole->lock);
  return step;
}

static Term term_of_whole(Proof *proof, Term term) {
  if (proof->whole == proof || term_index(term) < proof->common_terms)
    return term;
  proof->copier.copied.count = 0;
  return copier_copy(&proof->copier, term, INT_MAX, &(Budget){.next_poll = UINT64_MAX});
}

static IntSpan terms_of_whole(Proof *proof, IntSpan terms, IntVector *buffer) {
  buffer->count = 0;
  FOR_EACH (term, &terms)
    VECTOR_PUSH(buffer, term_of_whole(proof, *term));
  return SPAN_OF(buffer);
}

// Adds the literals to the whole proof's `clause`, which stays a sorted set. Fails if it is then
// trivial.
static bool add_literals(Proof *proof, IntSpan literals) {
  IntVector *clause = &proof->whole->clause;
  FOR_EACH (literal, &literals)
    if (*literal != TERM_FALSE)
      VECTOR_PUSH(clause, term_of_whole(proof, *literal));
  clause->count = sort_unique_ints(clause->items, clause->count);
  for (int i = 0; i < clause->count; i++)
    if (clause->items[i] == TERM_TRUE || (i && clause->items[i] == term_not(clause->items[i - 1])))
      return false;
  return true;
}

static bool set_clause(Proof *proof, IntSpan literals) {
  proof->whole->clause.count = 0;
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
  lock(proof);
  return unlock(proof, set_clause(proof, clause)
                           ? look_up(proof, fingerprint_of(SPAN_OF(&proof->whole->clause)))
                           : NO_STEP);
}

// Appends a step for the whole proof's `clause`, weakened by the negated assumptions of the current
// case.
static Step append_in_case(Proof *proof, StepRecord record) {
  Proof *whole = proof->whole;
  if (proof->current->escapes.count && !add_literals(proof, SPAN_OF(&proof->current->escapes)))
    return NO_STEP;
  record.clause = SPAN_OF(&whole->clause);
  record.hints = terms_of_whole(proof, record.hints, &whole->hints);
  record.opened = terms_of_whole(proof, record.opened, &whole->opened);
  return journal_append(&whole->journal, &record);
}

static void remember(Proof *proof, uint64_t fingerprint, Step step) {
  ProofCase *place = proof->current;
  hash_index_insert(&place->index, (uint32_t)fingerprint, place->known.count);
  VECTOR_PUSH(&place->known, (KnownClause){fingerprint, step});
}

static bool is_assumed(Proof *proof, Term literal) {
  FOR_EACH (escape, &proof->current->escapes)
    if (term_of_whole(proof, *escape) == term_not(literal))
      return true;
  return false;
}

// Derives the empty clause as soon as a unit and its negation are both known, so that no caller has
// to. If the negation is an assumption of the case, it has no step to cite.
static void refute_if_opposed(Proof *proof, Term fact, Step step) {
  Step opposite = look_up(proof, fingerprint_of(SPAN(term_not(fact))));
  uint64_t empty = fingerprint_of((IntSpan){0});
  if ((!opposite && !is_assumed(proof, term_not(fact))) || look_up(proof, empty))
    return;
  proof->whole->clause.count = 0;
  remember(
      proof, empty,
      append_in_case(proof, (StepRecord){.kind = STEP_CHAIN, .premises = SPAN(step, opposite)}));
}

static Step find_or_append(Proof *proof, StepRecord record) {
  const IntVector *clause = &proof->whole->clause;
  uint64_t fingerprint = fingerprint_of(SPAN_OF(clause));
  Term fact = clause->count == 1 ? clause->items[0] : TERM_NONE;
  Step step = look_up(proof, fingerprint);
  if (!step && (step = append_in_case(proof, record)))
    remember(proof, fingerprint, step);
  if (fact)
    refute_if_opposed(proof, fact, step);
  return step;
}

static Step state(Proof *proof, IntSpan clause, StepRecord record, bool is_remembered) {
  lock(proof);
  return unlock(proof, set_clause(proof, clause)
                           ? (is_remembered ? find_or_append : append_in_case)(proof, record)
                           : NO_STEP);
}

static Step state_lemma(Proof *proof, IntSpan clause, Reason *reason, bool is_remembered) {
  reason->premises.count = sort_unique_ints(reason->premises.items, reason->premises.count);
  Step step = state(proof, clause,
                    (StepRecord){.kind = reason->is_trusted ? STEP_TRUST : STEP_LEMMA,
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

void proof_restrict(Proof *proof, IntSpan clauses, IntSpan order) {
  assert(proof->whole == proof && proof->current == &proof->root && !proof->restriction);
  ProofCase all = proof->root;
  IntVector kept = {0};
  proof->root = (ProofCase){0};
  for (int start = 0, end = 0; end < clauses.count; end++) {
    if (clauses.items[end])
      continue;
    proof->current = &all;
    Step step = proof_find(proof, (IntSpan){clauses.items + start, end - start});
    proof->current = &proof->root;
    start = end + 1;
    if (!step)
      continue;
    VECTOR_PUSH(&kept, step);
    remember(proof, fingerprint_of(SPAN_OF(&proof->clause)), step);
  }
  proof->restriction =
      proof_symmetry_step(proof, STEP_RESTRICTION, (IntSpan){0}, SPAN_OF(&kept), order);
  proof_case_free(&all);
  VECTOR_FREE(&kept);
}

Step proof_symmetry_step(Proof *proof, StepKind kind, IntSpan clause, IntSpan premises,
                         IntSpan hints) {
  return state(proof, clause, (StepRecord){.kind = kind, .premises = premises, .hints = hints},
               false);
}

// An axiom holds in every case, so it does not get the negated assumptions of the current one. Its
// second hint is a term only in a congruence.
static Step state_axiom(Proof *proof, StepKind kind, IntSpan clause, Term first, int second) {
  lock(proof);
  if (!set_clause(proof, clause))
    return unlock(proof, NO_STEP);
  StepRecord record = {.kind = kind,
                       .clause = SPAN_OF(&proof->whole->clause),
                       .hints =
                           SPAN(term_of_whole(proof, first),
                                kind == STEP_CONGRUENCE ? term_of_whole(proof, second) : second)};
  return unlock(proof, journal_append(&proof->whole->journal, &record));
}

Step proof_definition(Proof *proof, Term term, int which) {
  definition_clause(&proof->terms, term, which, &proof->scratch);
  return state_axiom(proof, STEP_DEFINITION, SPAN_OF(&proof->scratch), term_positive(term), which);
}

Step proof_congruence(Proof *proof, Term left, Term right) {
  congruence_clause(&proof->terms, left, right, &proof->scratch);
  return state_axiom(proof, STEP_CONGRUENCE, SPAN_OF(&proof->scratch), left, right);
}

Step proof_modulo(Proof *proof, Term equation, int modulus) {
  return state_axiom(proof, STEP_MODULO, SPAN(term_not(equation)), equation, modulus);
}

void reason_cite_same_read(Reason *reason, Proof *proof, Term array, Term index, Term other_array,
                           Term other_index) {
  Term read = terms_select(&proof->terms, array, index),
       other = terms_select(&proof->terms, other_array, other_index);
  if (read != other)
    reason_cite(reason, proof_congruence(proof, read, other));
  VECTOR_PUSH(&reason->opened, read);
  VECTOR_PUSH(&reason->opened, other);
}
