// Integers as circuits, in two's complement. Each word knows the range of its value and is just
// wide enough for that, so nothing overflows.
#pragma once

#include "sat/gates.h"

enum { WIDEST_WORD = 120 };

typedef struct {
  __int128 low, high;
  int first, width; // of its bits, lowest first; the last is the sign
  // With a proof: the term that it stands for, and the steps that say that this is the value of the
  // bits and lies within the range.
  Term term;
  Step value, ends[2];
} Word;

typedef struct {
  Gates gates;
  IntVector bits;
  Reason reason;     // with a proof: what is known of the operation that is being made
  IntVector balance; // likewise: the children of a sum that is 0 by that reason
  bool is_too_wide;  // a word would have exceeded WIDEST_WORD; the circuit is of no use
} Circuit;

// Returns the bit at this place. Beyond the word's width, that is its sign.
static inline Literal word_bit(const Circuit *circuit, Word word, int place) {
  return circuit->bits.items[word.first + MIN(place, word.width - 1)];
}
// The bits that need a gate: the sign of a word that is never negative needs none.
static inline int word_free_width(Word word) {
  return word.width - (word.low >= 0);
}
