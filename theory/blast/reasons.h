// States to the proof what the gates of a circuit say about the terms that its words stand for.
// Without a proof, or once the circuit is too wide, nothing is stated.
//
// A bit counts as the number 0 or 1. Each adder then gives a linear equation, and the weighted sum
// of those shows that a word equals its term modulo a power of two. The two lie in one range of
// that length, so they are equal.
#pragma once

#include "theory/blast/circuit.h"

// Each of these follows the gates of one place, and adds its lemma to the circuit's reason.
void log_masking(Circuit *circuit, int place, bool subtracts, const Literal inputs[2],
                 Literal masked);
void log_adder(Circuit *circuit, int place, const Literal inputs[3], Literal digit, Literal carry);
void log_carry(Circuit *circuit, const Literal inputs[3], Literal carry);

// These give a word its term and its steps, and take the circuit's reason.
void log_constant(Circuit *circuit, Word *word);
void log_sum(Circuit *circuit, Word *sum, Word left, Word right);
void log_product(Circuit *circuit, Word *product, Word left, Word right);
// Returns the meanings of the free bits, which the caller frees. The second follows their making.
IntVector log_input(Circuit *circuit, Word *word, Term term);
void log_input_value(Circuit *circuit, Word *word);

// Adds the steps of two words to the circuit's reason, and the value of the literal that compares
// them.
void log_comparison(Circuit *circuit, Word left, Word right, Literal holds);
void cite_range(Circuit *circuit, Word word);

static inline Proof *circuit_proof(const Circuit *circuit) {
  return circuit->is_too_wide ? NULL : circuit->gates.trace.proof;
}
// The atom that bounds a term on this side.
Term circuit_bound(Circuit *circuit, Term term, Side side, __int128 limit);

// A *link* says that a literal of the circuit means a formula. Stating it takes the circuit's
// reason and the definitions of the gates since the last lemma, and citing it adds to that reason.
void circuit_link(Circuit *circuit, Literal literal, Term formula);
void circuit_cite_link(Circuit *circuit, Literal literal, Term formula);
// Gives a clause to the SAT solver. It follows from the circuit's reason, which it takes.
void circuit_add_clause(Circuit *circuit, const Literal *literals, int count);
