// Disjoint sets of small numbers (union-find). In a zeroed partition every number is alone.
#pragma once

#include "core/support/memory.h"

typedef struct {
  IntVector gaps; // by number: how far below it its parent is
} Partition;

// The least number of the set.
static inline int partition_find(Partition *partition, int number) {
  for (int gap; (gap = int_map_get(&partition->gaps, number)); number -= gap)
    gap = partition->gaps.items[number] += partition->gaps.items[number - gap];
  return number;
}

// Returns the least number of the union.
static inline int partition_join(Partition *partition, int left, int right) {
  left = partition_find(partition, left);
  right = partition_find(partition, right);
  int_map_set(&partition->gaps, MAX(left, right), abs(left - right));
  return MIN(left, right);
}

static inline void partition_free(Partition *partition) {
  VECTOR_FREE(&partition->gaps);
}
