// The values of an integer search, in checked machine words: a move that would overflow is refused.
#pragma once

#include "sls/integer/slopes.h"

typedef struct {
  int variable;
  int64_t value;
} IntegerMove;

typedef struct {
  uint64_t round; // of the search
  int64_t value;
} Scoring;

typedef struct {
  int64_t low, high; // the hard domain
  int64_t home;      // where it starts
  int64_t best;
  bool has_changed;         // in `changed`
  uint64_t moved_at[2];     // by the Side toward which it moved
  uint64_t frozen_until[2]; // likewise
  Scoring scored[2];        // by Side: its move that was scored last
} IntegerVariable;

typedef struct {
  int64_t low, high; // the values of its form for which the atom holds
} IntegerAtom;

typedef struct {
  Walk *walk;
  const Incidence *incidence;
  VECTOR(IntegerVariable) variables; // by monomial
  VECTOR(IntegerAtom) atoms;         // by Boolean
  int64_t *monomials, *forms;        // their values
  int64_t *changes;                  // by monomial: what the move last tried would add
  IntVector flips;                   // the atoms that it would flip
  IntVector changed;                 // variables moved since the best point
  Slopes slopes;
} IntegerValues;

// Fails if the problem has a real variable or a number beyond machine words; free it either way.
bool integer_values_init(IntegerValues *values, Walk *walk, const Incidence *incidence);
void integer_values_free(IntegerValues *values);

// As `reset` in numbers.h. Two-sided bounds in unit clauses become hard domains.
bool integer_values_reset(IntegerValues *values, const Assignment *initial);
// Computes by how much the move would lower the weight of the false clauses. Fails on overflow.
bool integer_values_score(IntegerValues *values, IntegerMove move, int64_t *score);
// Makes the move, and leaves the atoms whose truth it changes in `flips`. Does nothing on overflow.
void integer_values_move(IntegerValues *values, IntegerMove move);
void integer_values_keep_best(IntegerValues *values);

// The critical moves: the nearest values of the slice's variable that make a false literal true.
// Where there are none to compute, because a cofactor is 0 or the degree is high, it offers the two
// neighbours. Returns how many it wrote.
int integer_critical_values(const IntegerValues *values, const Slice *slice, Literal literal,
                            int64_t found[2]);
