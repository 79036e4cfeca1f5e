// Arithmetic on the words of a circuit.
#pragma once

#include "theory/blast/circuit.h"

void circuit_free(Circuit *circuit);

Word word_constant(Circuit *circuit, __int128 value);
// Makes a word of new, free bits, with clauses that keep its value in the range. With a proof,
// it stands for the term, whose range follows from the circuit's reason.
Word word_input(Circuit *circuit, __int128 low, __int128 high, Term term);
Word word_add(Circuit *circuit, Word left, Word right);
Word word_multiply(Circuit *circuit, Word left, Word right);
// These leave in the circuit's reason why the literal means the comparison.
Literal word_at_most(Circuit *circuit, Word left, Word right);
Literal word_equal(Circuit *circuit, Word left, Word right);

// Reads a word of at most 63 bits from CaDiCaL's model.
int64_t word_value(const Circuit *circuit, Word word);
