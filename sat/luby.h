// The restart sequence of Luby, Sinclair and Zuckerman.
#pragma once

#include <stdint.h>

// 1, 1, 2, 1, 1, 2, 4, ... from position 1.
static inline uint64_t luby(uint64_t position) {
  for (;;) {
    uint64_t half = UINT64_C(1) << (63 - __builtin_clzll(position));
    if (position == 2 * half - 1)
      return half;
    position -= half - 1;
  }
}
