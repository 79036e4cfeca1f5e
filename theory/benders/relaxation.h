// A block at the master's candidate, in a simplex, and the certificates of its conflicts.
#pragma once

#include "theory/benders/cut.h"
#include "theory/simplex/feasibility.h"

// The first variables of the simplex are the columns. A row that bounds a column, whatever the
// parameters are, is that bound; every other active row has a slack.
typedef struct {
  const Block *block;
  const Problem *master;
  const Assignment *candidate;
  Simplex simplex;
  IntVector rows;            // by variable: 1 + the row of a slack
  RationalVector limits;     // of the bounds
  int false_row, false_sign; // 1 + a row that failed as it was loaded, and its multiplier
} Relaxation;

void relaxation_init(Relaxation *relaxation, const Block *block, const Problem *master,
                     const Assignment *candidate, Context *context);
void relaxation_free(Relaxation *relaxation);

SimplexStatus relaxation_check(Relaxation *relaxation);
// After a failed check. The caller frees the result.
Certificate relaxation_certificate(const Relaxation *relaxation);
// Lets the certificate follow the wide parameters as long as its basis stays the same. Otherwise
// the master could escape each cut by moving one of them a little further.
void relaxation_add_drifts(const Relaxation *relaxation, Certificate *certificate);
