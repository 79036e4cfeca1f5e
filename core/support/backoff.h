// Spaces out a method that keeps failing. A zeroed one is due.
#pragma once

#include "core/support/memory.h"

typedef struct {
  int wait, period;
} Backoff;

// Counts an occasion.
static inline bool backoff_is_due(Backoff *backoff) {
  return backoff->wait-- <= 0;
}

// Passes `success` on.
static inline bool backoff_record(Backoff *backoff, bool success, int longest) {
  backoff->period = success ? 0 : MIN(2 * backoff->period + 1, longest);
  backoff->wait = backoff->period;
  return success;
}
