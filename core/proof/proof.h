// The one place where the algorithms say why a clause holds. They know no format.
//
// Clauses are over the Boolean terms of the proof's own store. A clause is known by its literals,
// so whoever needs it later, through a problem, the pool or the tree, only has to name it again. A
// clause that nobody has stated is taken for a lemma of linear arithmetic. A wrong or missing
// reason can only leave a hole.
#pragma once

#include "core/proof/journal.h"
#include "core/terms/copier.h"

#include <pthread.h>

// Why a lemma holds, as far as linear arithmetic and case splits would not find that out alone.
// A zeroed one says nothing.
typedef struct {
  Topic topic;
  bool is_trusted; // the rest of the reason does not show how the lemma follows from the premises
  IntVector premises; // steps
  // Pairs. The first is a literal to split on. Unless the second is TERM_NONE, the two are to be
  // multiplied: two inequalities, whichever way they turn out, or an equation and any number term.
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

// Each thread of a search has a *fork* of the proof, with a store of its own. What it states is
// translated into the store of the whole proof under a lock, so all have the same steps and
// clauses.
typedef struct Proof {
  Terms terms;
  struct Proof *whole; // itself, unless it is a fork
  ProofCase *current;
  IntVector scratch;
  bool refuses_trust; // the search is to leave out whatever would state a trusted clause
  // Of a fork.
  Copier copier;
  int common_terms; // the first so many are the same in both stores
  // Of the whole proof.
  pthread_mutex_t lock;
  IntVector symbols; // by index of a variable or function: the client's term for it
  Journal journal;
  ProofCase root;
  Step restriction;              // if there has been one
  bool is_restricted_to_problem; // it has kept the clauses that the engines have
  IntVector clause, hints, opened;
} Proof;

// The parts keep the address of `proof`.
void proof_init(Proof *proof);
// The terms that the whole proof has now are the fork's too. Only forks may use it while they last.
void proof_fork(Proof *fork, Proof *whole);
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

// Forgets all clauses but these, each of which is ended by TERM_NONE, so that whatever is stated
// from now on follows from them. That lets steps of the next function break their symmetries.
void proof_restrict(Proof *proof, IntSpan clauses, IntSpan order);
// States a step of the kind STEP_SYMMETRY or STEP_LEX.
Step proof_symmetry_step(Proof *proof, StepKind kind, IntSpan clause, IntSpan premises,
                         IntSpan hints);

void reason_free(Reason *reason);

static inline void reason_clear(Reason *reason) {
  reason->is_trusted = false;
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
// Has the signs of two number terms give the sign of their product.
void reason_multiply_signs(Reason *reason, Terms *terms, Term left, Term right);
// Cites that two reads agree if their arrays and their indices do, and takes their definitions.
void reason_cite_same_read(Reason *reason, Proof *proof, Term array, Term index, Term other_array,
                           Term other_index);
