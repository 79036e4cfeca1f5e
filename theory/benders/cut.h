// A Benders cut: a region of the master's assignments in which a block has no solution.
//
// It is derived from the block's rows alone, and is valid whatever multipliers it is given. Good
// ones only make the region large, and make it hold the candidate.
#pragma once

#include "theory/benders/argument.h"

// How the multipliers change for each unit by which a parameter leaves its value.
typedef struct {
  int parameter;
  Linear multipliers;
} Drift;

// A sum of rows that the bounds of the columns contradict, by Farkas' lemma.
typedef struct {
  Linear multipliers; // over the rows of the block
  VECTOR(Drift) drifts;
} Certificate;

// The sum, over the master's variables and CONSTANT, is at least 0, or above 0.
typedef struct {
  Linear sum;
  bool is_strict;
} Inequality;

// Initialise with `{.master = ..., .candidate = ...}`.
typedef struct {
  const Problem *master;
  const Assignment *candidate;
  Argument *argument; // set too if there is a proof
  // The region is where all of these hold.
  IntVector guards;
  VECTOR(Inequality) inequalities;
} Cut;

void certificate_free(Certificate *certificate);
void cut_free(Cut *cut);

// The value at the candidate of a sum over the master's variables and CONSTANT.
void cut_evaluate(const Cut *cut, const Linear *sum, Rational *value);

// Narrows the region to where the certificate refutes the bounds that the first variables of the
// simplex have. The cause of each bound is its guard.
void cut_follow_certificate(Cut *cut, const Block *block, const Certificate *certificate,
                            const Simplex *simplex);
// Narrows the region to where the row is what it is at the candidate.
void cut_keep_row(Cut *cut, const BlockRow *row);
