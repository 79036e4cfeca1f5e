// What every local search keeps about its clauses: weights, true literals, the false clauses, and
// for each Boolean the score of flipping it alone. A score is the weight made true less the weight
// made false. Nothing here allocates once the clauses are indexed.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"

typedef struct {
  int true_count;
  int true_sum; // the exclusive or of the true literals' Booleans: the critical one, if it is alone
  int weight;
  int change; // of true_count, while a move is being scored
  int start, count;
  int plain_count; // its literals that are no atoms
  int false_place;
} WalkClause;

typedef struct {
  int64_t score;
  bool truth;
  bool is_plain;
  bool has_changed; // in `changed`
  bool best_truth;
  int false_clauses;
  // The steps in which it was in a false clause. While it is in one, the present step is
  // subtracted.
  uint64_t false_steps;
  uint64_t flipped_at, frozen_until;
} WalkBoolean;

typedef struct {
  Context *context;
  VECTOR(WalkBoolean) booleans;
  VECTOR(WalkClause) clauses;
  IntVector literals;
  IntVector occurrence_starts, occurrences; // the clauses of each literal, by literal_index
  IntVector false_clauses;
  int64_t false_literals, false_plain_literals; // occurrences in false clauses
  IntVector changed;                            // plain Booleans flipped since walk_keep_best
  uint64_t steps, flips;
} Walk;

void walk_init(Walk *walk, const Problem *problem, Context *context);
void walk_free(Walk *walk);

// To load a new set of clauses, clear the walk, add each clause and index them. Then set the truths
// and reset.
void walk_clear(Walk *walk);
void walk_add_clause(Walk *walk, const Literal *literals, int count);
void walk_index(Walk *walk);
// Sets all weights to 1 and derives the rest from the truths.
void walk_reset(Walk *walk);

void walk_flip(Walk *walk, int boolean);
// The score of flipping these Booleans together.
int64_t walk_joint_score(Walk *walk, const IntVector *booleans);
// PAWS: with this probability heavy true clauses lose weight; otherwise the false ones gain.
void walk_update_weights(Walk *walk, double smoothing);
// Copies the truths of the plain Booleans to `best_truth`.
void walk_keep_best(Walk *walk);

// Flips the best of a sample of plain Booleans in false clauses, if that improves.
bool walk_improve_by_flip(Walk *walk);
// Flips the best plain Boolean of a few false clauses, even for the worse. Fails if they have none.
bool walk_escape_by_flip(Walk *walk);

static inline WalkBoolean *walk_boolean(const Walk *walk, Literal literal) {
  return &walk->booleans.items[literal_boolean(literal)];
}
static inline bool walk_holds(const Walk *walk, Literal literal) {
  return walk_boolean(walk, literal)->truth == (literal > 0);
}
static inline Clause walk_clause(const Walk *walk, int clause) {
  return (Clause){walk->literals.items + walk->clauses.items[clause].start,
                  walk->clauses.items[clause].count};
}
static inline Clause walk_random_false_clause(const Walk *walk) {
  return walk_clause(
      walk,
      walk->false_clauses.items[random_below(&walk->context->random, walk->false_clauses.count)]);
}

// The indices of the clauses that have a literal.
typedef struct {
  const int *items;
  int count;
} Occurrences;

static inline Occurrences walk_occurrences(const Walk *walk, Literal literal) {
  const int *starts = walk->occurrence_starts.items + literal_index(literal);
  return (Occurrences){walk->occurrences.items + starts[0], starts[1] - starts[0]};
}
// Whether either literal of the Boolean is in a clause.
static inline bool walk_mentions(const Walk *walk, int boolean) {
  const int *starts = walk->occurrence_starts.items + literal_index(boolean);
  return starts[2] > starts[0];
}

// A sample has every false clause if there are at most `most`, and else that many random ones.
static inline int walk_sample_size(const Walk *walk, int most) {
  return MIN(walk->false_clauses.count, most);
}
static inline Clause walk_sample(const Walk *walk, int most, int i) {
  return walk->false_clauses.count <= most ? walk_clause(walk, walk->false_clauses.items[i])
                                           : walk_random_false_clause(walk);
}

// Recomputes everything from the truths and the weights. For assertions.
bool walk_is_consistent(const Walk *walk);
