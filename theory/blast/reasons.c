#include "theory/blast/reasons.h"

#include "core/proof/definitions.h"

static Terms *terms_of(const Circuit *circuit) {
  return &circuit->gates.trace.proof->terms;
}

static Term number(Circuit *circuit, __int128 value) {
  const int64_t base = INT64_C(1) << 62;
  Rational exact = rational_of((int64_t)(value % base));
  rational_add_product(&exact, rational_of((int64_t)(value / base)), rational_of(base));
  Term term = terms_constant(terms_of(circuit), exact);
  rational_clear(&exact);
  return term;
}

static void add_summand(Circuit *circuit, IntVector *sum, __int128 coefficient, Term term) {
  VECTOR_PUSH(sum, number(circuit, coefficient));
  VECTOR_PUSH(sum, term);
}

// Frees the summands.
static Term take_sum(Circuit *circuit, IntVector *sum) {
  Term term = terms_make_arithmetic(terms_of(circuit), KIND_SUM, sum->items, sum->count);
  VECTOR_FREE(sum);
  return term;
}

static Term multiply(Circuit *circuit, Term left, Term right) {
  return terms_make_arithmetic(terms_of(circuit), KIND_PRODUCT, (Term[]){left, right}, 2);
}

Term circuit_bound(Circuit *circuit, Term term, Side side, __int128 limit) {
  Term end = number(circuit, limit);
  return side == UPPER ? terms_less_equal(terms_of(circuit), term, end)
                       : terms_less_equal(terms_of(circuit), end, term);
}

static Term indicator(Circuit *circuit, Literal bit) {
  return terms_indicator(terms_of(circuit),
                         trace_meaning(&circuit->gates.trace, literal_boolean(bit)));
}

// A literal and its negation share one indicator, so that it cancels in a sum.
static Term value_of_bit(Circuit *circuit, Literal bit) {
  if (literal_boolean(bit) == ALWAYS)
    return number(circuit, bit == ALWAYS);
  return bit > 0 ? indicator(circuit, bit)
                 : terms_difference(terms_of(circuit), number(circuit, 1), indicator(circuit, bit));
}

static __int128 weight_of(Word word, int place) {
  return ((__int128)1 << place) * (place + 1 == word.width ? -1 : 1);
}

static Term value_of_word(Circuit *circuit, Word word) {
  IntVector sum = {0};
  for (int i = 0; i < word.width; i++)
    add_summand(circuit, &sum, weight_of(word, i),
                value_of_bit(circuit, word_bit(circuit, word, i)));
  return take_sum(circuit, &sum);
}

// The reason stays as it is.
static Step state(Circuit *circuit, Term formula, const Reason *reason) {
  Reason same = *reason;
  same.topic = TOPIC_BLAST;
  return proof_passing_lemma(circuit_proof(circuit), SPAN(formula), &same);
}

static Term is_zero(Circuit *circuit, Term term) {
  return terms_equal(terms_of(circuit), term, number(circuit, 0));
}

// Adds a multiple of the bit to a sum, and its definition to the reason of the gates.
static void add_bit(Circuit *circuit, IntVector *sum, int coefficient, Literal bit) {
  add_summand(circuit, sum, coefficient, value_of_bit(circuit, bit));
  if (literal_boolean(bit) != ALWAYS)
    VECTOR_PUSH(&circuit->gates.trace.reason.opened, indicator(circuit, bit));
}

static void balance_by(Circuit *circuit, __int128 weight, Term zero) {
  Reason *of_gates = &circuit->gates.trace.reason;
  reason_cite(&circuit->reason, state(circuit, is_zero(circuit, zero), of_gates));
  add_summand(circuit, &circuit->balance, weight, zero);
  reason_clear(of_gates);
}

void log_masking(Circuit *circuit, int place, bool subtracts, const Literal inputs[2],
                 Literal masked) {
  if (!circuit_proof(circuit) || literal_boolean(inputs[0]) == ALWAYS ||
      literal_boolean(inputs[1]) == ALWAYS)
    return;
  IntVector sum = {0};
  Reason *of_gates = &circuit->gates.trace.reason;
  Term enabled = value_of_bit(circuit, inputs[0]), added = value_of_bit(circuit, inputs[1]);
  add_summand(circuit, &sum, 1, multiply(circuit, enabled, added));
  add_bit(circuit, &sum, -1, masked);
  for (int i = 0; i < 2; i++) {
    VECTOR_PUSH(&of_gates->opened, indicator(circuit, inputs[i]));
    reason_multiply(
        of_gates, terms_equal(terms_of(circuit), indicator(circuit, inputs[0]), number(circuit, i)),
        added);
  }
  balance_by(circuit, ((__int128)1 << place) * (subtracts ? -1 : 1), take_sum(circuit, &sum));
}

// What is left of the inputs after the carry.
static IntVector digit_of(Circuit *circuit, const Literal inputs[3], Literal carry) {
  IntVector sum = {0};
  for (int i = 0; i < 3; i++)
    add_bit(circuit, &sum, 1, inputs[i]);
  add_bit(circuit, &sum, -2, carry);
  return sum;
}

void log_adder(Circuit *circuit, int place, const Literal inputs[3], Literal digit, Literal carry) {
  if (!circuit_proof(circuit))
    return;
  IntVector sum = digit_of(circuit, inputs, carry);
  add_bit(circuit, &sum, -1, digit);
  balance_by(circuit, (__int128)1 << place, take_sum(circuit, &sum));
}

static void cite_as_bit(Circuit *circuit, Term term, const Reason *reason) {
  for (Side side = LOWER; side <= UPPER; side++)
    reason_cite(&circuit->reason,
                state(circuit, circuit_bound(circuit, term, side, side == UPPER), reason));
}

void log_carry(Circuit *circuit, const Literal inputs[3], Literal carry) {
  if (!circuit_proof(circuit))
    return;
  IntVector sum = digit_of(circuit, inputs, carry);
  cite_as_bit(circuit, take_sum(circuit, &sum), &circuit->gates.trace.reason);
  reason_clear(&circuit->gates.trace.reason);
}

static void cite_ends(Word word, Reason *reason) {
  reason_cite(reason, word.ends[LOWER]);
  reason_cite(reason, word.ends[UPPER]);
}

void cite_range(Circuit *circuit, Word word) {
  cite_ends(word, &circuit->reason);
}

static void state_range(Circuit *circuit, Word *word, const Reason *reason) {
  word->ends[LOWER] = state(circuit, circuit_bound(circuit, word->term, LOWER, word->low), reason);
  word->ends[UPPER] = state(circuit, circuit_bound(circuit, word->term, UPPER, word->high), reason);
}

static Term value_equation(Circuit *circuit, Word word) {
  return terms_equal(terms_of(circuit), word.term, value_of_word(circuit, word));
}

static void state_value(Circuit *circuit, Word *word) {
  word->value = state(circuit, value_equation(circuit, *word), &circuit->reason);
  reason_clear(&circuit->reason);
}

// The checker multiplies out the value of constant bits, so it needs no step.
void log_constant(Circuit *circuit, Word *word) {
  if (circuit_proof(circuit))
    word->term = number(circuit, word->low);
}

// `exact` is the operation on the values of the operands' bits. With the balance, its difference
// from the word has only coefficients that are multiples of a power of two, which rounds a split at
// 0.
static void finish_operation(Circuit *circuit, Word *word, Term exact, Word left, Word right) {
  add_summand(circuit, &circuit->balance, 1, value_of_word(circuit, *word));
  add_summand(circuit, &circuit->balance, -1, exact);
  Term overflow = take_sum(circuit, &circuit->balance);
  for (Side side = LOWER; side <= UPPER; side++)
    reason_split(&circuit->reason, circuit_bound(circuit, overflow, side, 0));
  for (int i = 0; i < word_free_width(*word); i++) {
    Term bit = indicator(circuit, word_bit(circuit, *word, i));
    cite_as_bit(circuit, bit, &(Reason){.opened = {&bit, 1, 1}});
  }
  reason_cite(&circuit->reason, left.value);
  reason_cite(&circuit->reason, right.value);
  cite_range(circuit, *word);
  state_value(circuit, word);
}

static Term add(Circuit *circuit, Term left, Term right) {
  IntVector sum = {0};
  add_summand(circuit, &sum, 1, left);
  add_summand(circuit, &sum, 1, right);
  return take_sum(circuit, &sum);
}

void log_sum(Circuit *circuit, Word *sum, Word left, Word right) {
  if (!circuit_proof(circuit))
    return;
  Reason reason = {0};
  sum->term = add(circuit, left.term, right.term);
  cite_ends(left, &reason);
  cite_ends(right, &reason);
  state_range(circuit, sum, &reason);
  reason_free(&reason);
  Term first = value_of_word(circuit, left);
  finish_operation(circuit, sum, add(circuit, first, value_of_word(circuit, right)), left, right);
}

// Given the sign of the right factor, the product lies between its multiples by the ends of the
// left.
void log_product(Circuit *circuit, Word *product, Word left, Word right) {
  if (!circuit_proof(circuit))
    return;
  Terms *terms = terms_of(circuit);
  Reason reason = {0};
  product->term = multiply(circuit, left.term, right.term);
  cite_ends(left, &reason);
  cite_ends(right, &reason);
  Term first = value_of_word(circuit, left);
  if (right.value || right.low != right.high) {
    const __int128 values[] = {left.low, left.high, 0};
    for (int i = 0; i < COUNT_OF(values); i++)
      reason_multiply_signs(&reason, terms,
                            terms_difference(terms, left.term, number(circuit, values[i])),
                            right.term);
    reason_multiply(&circuit->reason, value_equation(circuit, right), first);
  }
  reason_multiply(&circuit->reason, value_equation(circuit, left), right.term);
  state_range(circuit, product, &reason);
  reason_free(&reason);
  finish_operation(circuit, product, multiply(circuit, first, value_of_word(circuit, right)), left,
                   right);
}

// From the sign down, a bit is set if that leaves the rest of the term at least 0, or for the sign
// if it makes it so. The rest then lies below the weight of that bit.
IntVector log_input(Circuit *circuit, Word *word, Term term) {
  IntVector meanings = {0};
  if (!circuit_proof(circuit))
    return meanings;
  Reason *reason = &circuit->reason;
  word->term = term;
  state_range(circuit, word, reason);
  Word rest = *word;
  for (int i = word_free_width(*word) - 1; i >= 0; i--) {
    __int128 weight = weight_of(*word, i);
    Term bit = weight < 0 ? circuit_bound(circuit, term, UPPER, -1)
                          : circuit_bound(circuit, rest.term, LOWER, weight);
    int_map_set(&meanings, i, bit);
    IntVector sum = {0};
    add_summand(circuit, &sum, 1, rest.term);
    add_summand(circuit, &sum, -weight, terms_indicator(terms_of(circuit), bit));
    reason_clear(reason);
    cite_ends(rest, reason);
    VECTOR_PUSH(&reason->opened, VECTOR_LAST(&sum));
    rest = (Word){.high = ((__int128)1 << i) - 1, .term = take_sum(circuit, &sum)};
    state_range(circuit, &rest, reason);
  }
  reason_clear(reason);
  cite_ends(rest, reason);
  return meanings;
}

void log_input_value(Circuit *circuit, Word *word) {
  if (circuit_proof(circuit))
    state_value(circuit, word);
}

void log_comparison(Circuit *circuit, Word left, Word right, Literal holds) {
  if (!circuit_proof(circuit))
    return;
  for (int i = 0; i < 2; i++) {
    cite_range(circuit, i ? left : right);
    reason_cite(&circuit->reason, i ? left.value : right.value);
  }
  VECTOR_PUSH(&circuit->reason.opened, indicator(circuit, holds));
}

static void state_clause_of_circuit(Circuit *circuit, IntSpan clause) {
  Reason *of_gates = &circuit->gates.trace.reason;
  while (of_gates->opened.count)
    VECTOR_PUSH(&circuit->reason.opened, VECTOR_POP(&of_gates->opened));
  Reason same = circuit->reason;
  same.topic = TOPIC_BLAST;
  proof_lemma(circuit_proof(circuit), clause, &same);
}

void circuit_link(Circuit *circuit, Literal literal, Term formula) {
  for (int is_false = 0; circuit_proof(circuit) && is_false < 2; is_false++)
    state_clause_of_circuit(
        circuit, SPAN(term_not_if(trace_meaning(&circuit->gates.trace, -literal), is_false),
                      term_not_if(formula, is_false)));
  reason_clear(&circuit->reason);
}

void circuit_cite_link(Circuit *circuit, Literal literal, Term formula) {
  for (int is_false = 0; circuit_proof(circuit) && is_false < 2; is_false++)
    reason_cite(
        &circuit->reason,
        proof_find(circuit_proof(circuit),
                   SPAN(term_not_if(trace_meaning(&circuit->gates.trace, -literal), is_false),
                        term_not_if(formula, is_false))));
}

void circuit_add_clause(Circuit *circuit, const Literal *literals, int count) {
  if (circuit->is_too_wide)
    return;
  if (circuit_proof(circuit)) {
    IntVector clause = {0};
    for (int i = 0; i < count; i++)
      VECTOR_PUSH(&clause, trace_meaning(&circuit->gates.trace, literals[i]));
    state_clause_of_circuit(circuit, SPAN_OF(&clause));
    reason_clear(&circuit->reason);
    VECTOR_FREE(&clause);
  }
  cadical_add_clause(circuit->gates.cadical, literals, count);
}
