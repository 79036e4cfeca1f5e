// The one place where the algorithms say why a clause holds. They know no format.
//
// Clauses are over the Boolean terms of the proof's own store. A clause is known by its literals,
// so whoever needs it later, through a problem, the pool or the tree, only has to name it again. A
// clause that nobody has stated is taken for a lemma of linear arithmetic. A wrong or missing
// reason can only leave a hole.
#pragma once

#include "core/proof/journal.h"
#include "core/terms/terms.h"

// Why a lemma holds, as far as linear arithmetic and case splits would not find that out alone.
// A zeroed one says nothing.
typedef struct {
  Topic topic;
  IntVector premises; // steps
  // Pairs. The first is a literal to split on. Unless the second is TERM_NONE, the two are to be
  // multiplied: two inequalities, or an equation and any number term.
  IntVector hints;
  IntVector opened; // terms whose defining clauses it takes
} Reason;

typedef struct {
  uint64_t fingerprint;
  Step step;
} KnownClause;

// What is stated within a case holds only there, and is forgotten with it.
typedef struct ProofCase ProofCase;
struct ProofCase {
  const ProofCase *outer; // whose escapes are among this one's
  IntVector escapes;      // the negated assumptions, which each of its clauses gets
  VECTOR(KnownClause) known;
  HashIndex index;
};

typedef struct Proof {
  Terms terms;
  IntVector symbols; // by index of a variable or function: the client's term for it
  Journal journal;
  ProofCase root, *current;
  IntVector clause, scratch;
} Proof;

// The parts keep the address of `proof`.
void proof_init(Proof *proof);
void proof_free(Proof *proof);
void proof_case_free(ProofCase *proof_case);

// The step that gave this clause, in the current case or one around it.
Step proof_find(Proof *proof, IntSpan clause);

// These state a clause, unless it is known or trivial. The lemma leaves the reason empty.
Step proof_lemma(Proof *proof, IntSpan clause, Reason *reason);
Step proof_input(Proof *proof, Term formula);
Step proof_trust(Proof *proof, IntSpan clause, Topic topic);

// These are not remembered, unless the chain is asked to be.
Step proof_chain(Proof *proof, IntSpan clause, IntSpan premises, bool is_remembered);
Step proof_passing_lemma(Proof *proof, IntSpan clause, Reason *reason);
Step proof_definition(Proof *proof, Term term, int which);
Step proof_congruence(Proof *proof, Term left, Term right);
// The equation has no solution modulo this number.
Step proof_modulo(Proof *proof, Term equation, int modulus);

void reason_free(Reason *reason);

static inline void reason_clear(Reason *reason) {
  reason->premises.count = reason->hints.count = reason->opened.count = 0;
}
static inline void reason_cite(Reason *reason, Step premise) {
  if (premise)
    VECTOR_PUSH(&reason->premises, premise);
}
static inline void reason_multiply(Reason *reason, Term literal, Term factor) {
  VECTOR_PUSH(&reason->hints, literal);
  VECTOR_PUSH(&reason->hints, factor);
}
static inline void reason_split(Reason *reason, Term literal) {
  reason_multiply(reason, literal, TERM_NONE);
}
