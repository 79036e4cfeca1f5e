// A seeded stream of random numbers (SplitMix64), the same on every platform.
#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint64_t state; // any value is a valid seed
} Random;

static inline uint64_t random_next(Random *random) {
  uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31);
}

static inline int random_below(Random *random, int limit) {
  assert(limit > 0);
  return (int)(((random_next(random) >> 32) * (uint64_t)limit) >> 32);
}

// Both ends are included.
static inline int random_between(Random *random, int low, int high) {
  return low + random_below(random, high - low + 1);
}

// At least 0, and below 1.
static inline double random_fraction(Random *random) {
  return (double)(random_next(random) >> 11) * 0x1p-53;
}

static inline bool random_chance(Random *random, double probability) {
  return random_fraction(random) < probability;
}
