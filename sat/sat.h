// The Boolean half of CDCL(T). CaDiCaL propagates and learns; this module mirrors its trail, makes
// the decisions and restarts, and carries the theories' lemmas and implications to it.
//
// Invariants: a Boolean has a value exactly if it is on the trail, once. An implication is kept for
// as long as its literal is on the trail, and CaDiCaL may ask for its reason at any time until
// then, also at level 0 and after the search has returned.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"
#include "sat/activity.h"
#include "sat/trace.h"

// Whatever a theory needs to explain one of its implications later.
typedef uint64_t Token;

typedef struct {
  Literal literal;
  void *theory; // that has implied it
  Token token;
} Implication;

typedef struct {
  // Reads the new part of the trail, and answers with conflicts, lemmas or implications.
  void (*propagate)(void *client);
  // Appends the true literals that imply this one. All were on the trail before it.
  void (*explain)(Implication implication, IntVector *causes);
  // The trail has been cut.
  void (*backtracked)(void *client);
  // Every Boolean has a value, or every relevant one. To object, add a clause, if only a tautology.
  // Otherwise the search ends, or gives the rest values and asks again.
  void (*check_complete)(void *client);
  // The literal to decide, given the Boolean's saved phase as a literal.
  Literal (*choose_phase)(void *client, Literal saved);
  // Propagation is complete and without conflict.
  void (*before_decision)(void *client);
  void (*restarted)(void *client);
  // Whether the literal holds in the context's witness. Only called if there is one.
  bool (*witnesses)(void *client, Literal literal);
} SatCallbacks;

// Who makes the decisions. Unless all are ours, CaDiCaL does the restarts.
typedef enum {
  // Our heap picks the Boolean, and the theories its phase. The heap can leave stale Booleans out.
  DECIDER_OWN,
  // CaDiCaL picks the Boolean, and the theories its phase. CaDiCaL sees every step of conflict
  // analysis, and a phase from the simplex needs no pivot, so this is the best for long searches.
  DECIDER_MIXED,
  // CaDiCaL picks both, but for short turns of our own. It starts with false atoms, which often ask
  // nothing of a theory.
  DECIDER_TURNS
} Decider;

// The magnitude of an entry of `phases`. A phase that is imposed on an assigned Boolean is
// deferred, so that the backtrack which undoes that assignment does not save over it.
enum { SAVED = 1, IMPOSED, DEFERRED };

typedef struct {
  Cadical *cadical;
  Context *context;
  const SatCallbacks *callbacks;
  void *client;

  VECTOR(signed char) values; // by Boolean: 1, -1, or 0 if unassigned
  VECTOR(signed char) phases; // by Boolean: SAVED, IMPOSED or DEFERRED, with the phase's sign
  IntVector trail;
  IntVector level_starts; // by level above 0: its first place on the trail
  Decider decider;
  bool decides;      // at present; else CaDiCaL does
  uint64_t turn_end; // in conflicts
  Activity activity;
  int last_decided; // the Boolean of our latest decision; 0 if CaDiCaL has chosen
  IntVector urgent; // Booleans that we decide once, the last first, ahead of CaDiCaL's choice

  // CaDiCaL has no callback for the phase alone. So under DECIDER_MIXED each of its decisions is
  // reviewed before any theory sees it, and is replaced by its negation if the theories prefer
  // that.
  Literal correction; // that negation, until it is decided
  bool awaits_review;

  // If set, a Boolean that is not essential is decided only while it is relevant: while it has been
  // in a recent clause or conflict. Old lemmas have far more atoms than a search can afford to
  // decide.
  bool skips_stale;
  CharVector is_essential;  // by Boolean
  VECTOR(uint64_t) used_at; // by Boolean, in conflicts

  // Clauses waiting for CaDiCaL, each a flag for forgettable, its literals and 0.
  IntVector lemmas;
  int next_lemma;

  // Those before `next_implication` have been handed over and are kept until their level is left.
  VECTOR(Implication) implications;
  int next_implication;
  IntVector level_implications; // by level above 0: how much of `implications` is older
  IntVector reason_places;      // by Boolean

  IntVector reason;  // the clause of the implication that was explained last, closed by 0
  IntVector learned; // the clause that CaDiCaL is reporting
  ShortClauses short_clauses;

  const char *source; // of the lemmas being added, for the witness
  Trace trace;

  int longest_trail; // the greatest length at which a decision has been made
  int assumption_count;
  bool searching, stopping;
  bool in_conflict; // one was found, and the backtrack for it is still to come
  uint64_t conflicts, conflicts_at_restart;
  uint64_t short_clause_count;   // of learned clauses with at most two literals
  VECTOR(float) conflict_counts; // by Boolean: the learned clauses that it has been in, of which
                                 // late ones weigh more
  uint64_t restart_count;
  bool may_decide_assigned; // CaDiCaL ignores such a decision, so a restart can backtrack in place
} Sat;

// The solver keeps the address of `sat`.
void sat_init(Sat *sat, Context *context, Decider decider, const SatCallbacks *callbacks,
              void *client);
void sat_free(Sat *sat);

Literal sat_new_boolean(Sat *sat);
static inline int sat_boolean_count(const Sat *sat) {
  return sat->values.count - 1;
}

static inline int sat_value(const Sat *sat, Literal literal) {
  int value = (int)sat->values.items[literal_boolean(literal)];
  return literal > 0 ? value : -value;
}
// The next decision on this Boolean takes this literal, whatever the theory prefers.
static inline void sat_set_phase(Sat *sat, Literal literal) {
  int kind = sat_value(sat, literal) ? DEFERRED : IMPOSED;
  sat->phases.items[literal_boolean(literal)] = (signed char)(literal > 0 ? kind : -kind);
}
static inline Literal sat_saved_phase(const Sat *sat, int boolean) {
  return sat->phases.items[boolean] > 0 ? boolean : -boolean;
}
static inline int sat_level(const Sat *sat) {
  return sat->level_starts.count;
}

// Makes the Boolean a likelier choice for the coming decisions, whoever makes them.
void sat_bump(Sat *sat, int boolean, double weight);

// A clause that is kept for good. Allowed at any time.
void sat_add_clause(Sat *sat, const Literal *literals, int count);
// A clause that can be derived again, and so may be forgotten. Between searches it waits for the
// next.
void sat_add_forgettable(Sat *sat, const Literal *literals, int count);
// These true literals cannot all hold.
void sat_add_conflict(Sat *sat, const IntVector *causes);
// The theory has found that the trail implies this unassigned literal. It is asked why only if
// conflict analysis needs to know.
void sat_imply(Sat *sat, Literal literal, void *theory, Token token);

static inline bool sat_has_lemmas(const Sat *sat) {
  return sat->next_lemma < sat->lemmas.count;
}

// Sat means that check_complete had no objection. The search pauses when the budget wants that, or
// after sat_stop.
Outcome sat_solve(Sat *sat, const IntVector *assumptions);
// After unsat, and before any new clause: whether the refutation needed this assumption.
static inline bool sat_failed(const Sat *sat, Literal assumption) {
  return cadical_failed(sat->cadical, assumption);
}
// Whether it is known that the clauses imply the literal or its negation.
static inline bool sat_is_fixed(const Sat *sat, Literal literal) {
  return cadical_is_fixed(sat->cadical, literal);
}
void sat_stop(Sat *sat);
