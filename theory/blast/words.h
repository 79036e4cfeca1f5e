// Integers as circuits, in two's complement. Each word knows the range of its value and is just
// wide enough for that, so nothing overflows.
#pragma once

#include "sat/gates.h"

enum { WIDEST_WORD = 120 };

typedef struct {
  __int128 low, high;
  int first, width; // of its bits, lowest first; the last is the sign
} Word;

typedef struct {
  Gates gates;
  IntVector bits;
  bool is_too_wide; // a word would have exceeded WIDEST_WORD; the circuit is of no use
} Circuit;

void circuit_free(Circuit *circuit);

Word word_constant(Circuit *circuit, __int128 value);
// Makes a word of new, free bits, with clauses that keep its value in the range.
Word word_input(Circuit *circuit, __int128 low, __int128 high);
Word word_add(Circuit *circuit, Word left, Word right);
Word word_multiply(Circuit *circuit, Word left, Word right);
Literal word_at_most(Circuit *circuit, Word left, Word right);
Literal word_equal(Circuit *circuit, Word left, Word right);

// Reads a word of at most 63 bits from CaDiCaL's model.
int64_t word_value(const Circuit *circuit, Word word);
