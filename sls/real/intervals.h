// The interval-based operator of LocalSMT(RA) (Li and Cai, FMCAD 2023), Section III.
//
// Each false clause gives a variable a satisfying domain: everything beyond a threshold on one side
// of its value, or on both. The thresholds of all false clauses cut the line into equi-make
// intervals, in each of which the same clauses become true.
#pragma once

#include "core/numbers/interval.h"

// The clause is true for all values from `value` on toward this side. Owns its number.
typedef struct {
  int variable;
  Side side;
  int clause;
  Rational value;
} Threshold;

typedef VECTOR(Threshold) Thresholds;

void thresholds_clear(Thresholds *thresholds);
// Adds a literal's domain to that of its clause, whose thresholds are the last ones.
void thresholds_unite(Thresholds *thresholds, Threshold threshold);

// The far end of the equi-make interval that starts at this threshold; NULL if it has none.
const Rational *thresholds_next(const Thresholds *thresholds, const Threshold *start);

enum { CANDIDATE_KINDS = 3 };
// The threshold; the integer next to it in the open interval, or else the mediant; and the middle,
// if the interval ends. Returns how many it wrote.
int interval_candidates(const Threshold *start, const Rational *end,
                        Rational values[CANDIDATE_KINDS]);

// Section IV: negative if `left` has the smaller denominator, or else the smaller magnitude.
int compare_simplicity(Rational left, Rational right);
