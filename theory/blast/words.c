#include "theory/blast/words.h"

#include "theory/blast/reasons.h"

void circuit_free(Circuit *circuit) {
  gates_free(&circuit->gates);
  VECTOR_FREE(&circuit->bits);
  reason_free(&circuit->reason);
  VECTOR_FREE(&circuit->balance);
  circuit->is_too_wide = false;
}

static int width_of(__int128 value) {
  int width = 1;
  for (value = value < 0 ? ~value : value; value; value >>= 1)
    width++;
  return width;
}

// Makes a word that is wide enough for the range, with all its bits set to NEVER.
static Word new_word(Circuit *circuit, __int128 low, __int128 high) {
  Word word = {.low = low,
               .high = high,
               .first = circuit->bits.count,
               .width = MAX(width_of(low), width_of(high))};
  if (word.width > WIDEST_WORD) {
    circuit->is_too_wide = true;
    word = (Word){.first = word.first, .width = 1};
  }
  for (int i = 0; i < word.width; i++)
    VECTOR_PUSH(&circuit->bits, NEVER);
  return word;
}

Word word_constant(Circuit *circuit, __int128 value) {
  Word word = new_word(circuit, value, value);
  for (int i = 0; i < word.width; i++)
    circuit->bits.items[word.first + i] = value >> i & 1 ? ALWAYS : NEVER;
  log_constant(circuit, &word);
  return word;
}

// Compares two words by the carry of right - left, without looking at their ranges.
static Literal compare_bits(Circuit *circuit, Word left, Word right) {
  Literal holds = ALWAYS;
  for (int i = 0, width = MAX(left.width, right.width); i < width; i++) {
    int sign = i + 1 < width ? 1 : -1;
    Literal inputs[] = {-sign * word_bit(circuit, left, i), sign * word_bit(circuit, right, i),
                        holds};
    holds = gate_majority(&circuit->gates, inputs[0], inputs[1], inputs[2]);
    log_carry(circuit, inputs, holds);
  }
  log_comparison(circuit, left, right, holds);
  return holds;
}

Word word_input(Circuit *circuit, __int128 low, __int128 high, Term term) {
  Word word = new_word(circuit, low, high);
  IntVector meanings = log_input(circuit, &word, term);
  for (int i = 0; i < word_free_width(word); i++)
    circuit->bits.items[word.first + i] = gates_input(&circuit->gates, int_map_get(&meanings, i));
  log_input_value(circuit, &word);
  for (Side side = LOWER; side <= UPPER; side++) {
    Word end = word_constant(circuit, side == LOWER ? low : high);
    Literal limit =
        side == LOWER ? compare_bits(circuit, end, word) : compare_bits(circuit, word, end);
    circuit_add_clause(circuit, &limit, 1);
  }
  VECTOR_FREE(&meanings);
  return word;
}

// sum += (addend if `enabled`) * 2^shift, or less that, modulo the width of the sum.
static void accumulate(Circuit *circuit, Word sum, Word addend, Literal enabled, int shift,
                       bool subtracts) {
  Gates *gates = &circuit->gates;
  Literal carry = subtracts ? ALWAYS : NEVER;
  for (int i = shift; i < word_free_width(sum) && enabled != NEVER; i++) {
    Literal added = word_bit(circuit, addend, i - shift), masked = gate_and(gates, enabled, added);
    log_masking(circuit, i, subtracts, (Literal[]){enabled, added}, masked);
    Literal inputs[] = {word_bit(circuit, sum, i), subtracts ? -masked : masked, carry};
    Literal digit = gate_xor(gates, gate_xor(gates, inputs[0], inputs[1]), carry);
    circuit->bits.items[sum.first + i] = digit;
    // Only a proof needs the last carry.
    if (i + 1 < word_free_width(sum) || gates->trace.proof)
      carry = gate_majority(gates, inputs[0], inputs[1], carry);
    log_adder(circuit, i, inputs, digit, carry);
  }
}

Word word_add(Circuit *circuit, Word left, Word right) {
  Word sum = new_word(circuit, left.low + right.low, left.high + right.high);
  accumulate(circuit, sum, left, ALWAYS, 0, false);
  accumulate(circuit, sum, right, ALWAYS, 0, false);
  log_sum(circuit, &sum, left, right);
  return sum;
}

Word word_multiply(Circuit *circuit, Word left, Word right) {
  if (left.width + right.width > WIDEST_WORD) {
    circuit->is_too_wide = true;
    return left;
  }
  __int128 corners[] = {left.low * right.low, left.low * right.high, left.high * right.low,
                        left.high * right.high};
  __int128 low = corners[0], high = corners[0];
  for (int i = 1; i < COUNT_OF(corners); i++) {
    low = MIN(low, corners[i]);
    high = MAX(high, corners[i]);
  }
  Word product = new_word(circuit, left.first == right.first ? MAX(low, 0) : low, high);
  if (left.low == left.high || (right.low != right.high && left.width < right.width))
    SWAP(left, right);
  // The sign bit has a negative weight.
  for (int i = 0; i < right.width; i++)
    accumulate(circuit, product, left, word_bit(circuit, right, i), i, i + 1 == right.width);
  log_product(circuit, &product, left, right);
  return product;
}

Literal word_at_most(Circuit *circuit, Word left, Word right) {
  if (left.high > right.low && left.low <= right.high)
    return compare_bits(circuit, left, right);
  log_comparison(circuit, left, right, ALWAYS);
  return left.high <= right.low ? ALWAYS : NEVER;
}

// A proof could not easily show that equal values have equal bits, so it gets two comparisons.
Literal word_equal(Circuit *circuit, Word left, Word right) {
  if (circuit->gates.trace.proof) {
    Literal at_most = word_at_most(circuit, left, right);
    return gate_and(&circuit->gates, at_most, word_at_most(circuit, right, left));
  }
  Literal holds = left.high < right.low || left.low > right.high ? NEVER : ALWAYS;
  for (int i = 0; holds != NEVER && i < MAX(left.width, right.width); i++)
    holds = gate_and(
        &circuit->gates, holds,
        -gate_xor(&circuit->gates, word_bit(circuit, left, i), word_bit(circuit, right, i)));
  return holds;
}

int64_t word_value(const Circuit *circuit, Word word) {
  int64_t value = 0;
  for (int i = word.width - 1; i >= 0; i--)
    value = 2 * value +
            (i + 1 == word.width ? -1 : 1) *
                (int64_t)cadical_is_true(circuit->gates.cadical, word_bit(circuit, word, i));
  return value;
}
