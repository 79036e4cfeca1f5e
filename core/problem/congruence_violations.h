// Where an assignment gives a function two results at one point, and the lemmas of Ackermann that
// forbid it. A lemma is made only for a pair of applications that violates congruence.
#pragma once

#include "core/problem/lemma_sink.h"

typedef struct {
  const Application *first, *second;
} CongruenceViolation;

typedef VECTOR(CongruenceViolation) CongruenceViolations;

// Pairs each uninterpreted application with the first at the same point, if their results differ.
CongruenceViolations find_violations(const Applications *applications,
                                     const Assignment *assignment);
void forbid_violation(CongruenceViolation violation, const LemmaSink *sink);
