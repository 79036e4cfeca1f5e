// A known solution against which lemmas and learned clauses are checked, for --check-lemmas. Every
// valid clause holds in it, so the first one that does not is the root of a wrong `unsat`.
#pragma once

#include "core/problem/problem.h"

typedef struct {
  const Assignment *solution; // complete, and rational
  uint64_t checked;           // clauses so far
  const char *culprit;        // the source of the last of them, if that was wrong; else NULL
} Witness;

static inline void witness_record(Witness *witness, bool holds, const char *source) {
  if (witness->culprit)
    return;
  witness->checked++;
  witness->culprit = holds ? NULL : source;
}
