#include "theory/blast/words.h"

void circuit_free(Circuit *circuit) {
  gates_free(&circuit->gates);
  VECTOR_FREE(&circuit->bits);
  circuit->is_too_wide = false;
}

static int width_of(__int128 value) {
  int width = 1;
  for (value = value < 0 ? ~value : value; value; value >>= 1)
    width++;
  return width;
}

// Returns the bit at this place. Beyond the word's width, that is its sign.
static Literal bit(const Circuit *circuit, Word word, int place) {
  return circuit->bits.items[word.first + MIN(place, word.width - 1)];
}

// Makes a word that is wide enough for the range, with all its bits set to NEVER.
static Word new_word(Circuit *circuit, __int128 low, __int128 high) {
  Word word = {low, high, circuit->bits.count, MAX(width_of(low), width_of(high))};
  if (word.width > WIDEST_WORD) {
    circuit->is_too_wide = true;
    word = (Word){.first = word.first, .width = 1};
  }
  for (int i = 0; i < word.width; i++)
    VECTOR_PUSH(&circuit->bits, NEVER);
  return word;
}

// The bits that need a gate: the sign of a word that is never negative needs none.
static int free_width(Word word) {
  return word.width - (word.low >= 0);
}

Word word_constant(Circuit *circuit, __int128 value) {
  Word word = new_word(circuit, value, value);
  for (int i = 0; i < word.width; i++)
    circuit->bits.items[word.first + i] = value >> i & 1 ? ALWAYS : NEVER;
  return word;
}

// Compares two words by the carry of right - left, without looking at their ranges.
static Literal compare_bits(Circuit *circuit, Word left, Word right) {
  Literal holds = ALWAYS;
  for (int i = 0, width = MAX(left.width, right.width); i < width; i++) {
    int sign = i + 1 < width ? 1 : -1;
    holds = gate_majority(&circuit->gates, -sign * bit(circuit, left, i),
                          sign * bit(circuit, right, i), holds);
  }
  return holds;
}

Word word_input(Circuit *circuit, __int128 low, __int128 high) {
  Word word = new_word(circuit, low, high);
  for (int i = 0; i < free_width(word); i++)
    circuit->bits.items[word.first + i] = gates_input(&circuit->gates);
  Literal limits[] = {compare_bits(circuit, word_constant(circuit, low), word),
                      compare_bits(circuit, word, word_constant(circuit, high))};
  for (int i = 0; i < 2; i++)
    cadical_add_clause(circuit->gates.cadical, &limits[i], 1);
  return word;
}

// sum += (addend if `enabled`) * 2^shift, or less that, modulo the width of the sum.
static void accumulate(Circuit *circuit, Word sum, Word addend, Literal enabled, int shift,
                       bool subtracts) {
  Gates *gates = &circuit->gates;
  Literal carry = subtracts ? ALWAYS : NEVER;
  for (int i = shift; i < free_width(sum) && enabled != NEVER; i++) {
    Literal own = bit(circuit, sum, i),
            other =
                gate_and(gates, enabled, bit(circuit, addend, i - shift)) * (subtracts ? -1 : 1);
    circuit->bits.items[sum.first + i] = gate_xor(gates, gate_xor(gates, own, other), carry);
    if (i + 1 < free_width(sum))
      carry = gate_majority(gates, own, other, carry);
  }
}

Word word_add(Circuit *circuit, Word left, Word right) {
  Word sum = new_word(circuit, left.low + right.low, left.high + right.high);
  accumulate(circuit, sum, left, ALWAYS, 0, false);
  accumulate(circuit, sum, right, ALWAYS, 0, false);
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
    accumulate(circuit, product, left, bit(circuit, right, i), i, i + 1 == right.width);
  return product;
}

Literal word_at_most(Circuit *circuit, Word left, Word right) {
  if (left.high <= right.low || left.low > right.high)
    return left.high <= right.low ? ALWAYS : NEVER;
  return compare_bits(circuit, left, right);
}

Literal word_equal(Circuit *circuit, Word left, Word right) {
  Literal holds = left.high < right.low || left.low > right.high ? NEVER : ALWAYS;
  for (int i = 0; holds != NEVER && i < MAX(left.width, right.width); i++)
    holds = gate_and(&circuit->gates, holds,
                     -gate_xor(&circuit->gates, bit(circuit, left, i), bit(circuit, right, i)));
  return holds;
}

int64_t word_value(const Circuit *circuit, Word word) {
  int64_t value = 0;
  for (int i = word.width - 1; i >= 0; i--)
    value = 2 * value + (i + 1 == word.width ? -1 : 1) *
                            (int64_t)cadical_is_true(circuit->gates.cadical, bit(circuit, word, i));
  return value;
}
