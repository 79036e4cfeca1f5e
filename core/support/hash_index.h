// A hash table of numbers that stand for objects kept elsewhere. It stores hashes, not keys: the
// caller compares each candidate with what it is looking for. A zeroed index is empty.
#pragma once

#include "core/support/memory.h"

typedef struct {
  uint32_t hash; // 0 in an empty slot
  int id;
} HashSlot;

typedef struct {
  HashSlot *slots; // linear probing, at most half full
  uint32_t mask;
  uint32_t count;
} HashIndex;

static inline uint32_t hash_combine(uint32_t hash, uint64_t value) {
  uint64_t mixed =
      (value ^ ((uint64_t)hash << 29) ^ hash) * 0x9E3779B97F4A7C15U + 0x632BE59BD9B4E019U;
  return (uint32_t)(((mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93U) >> 32);
}

static inline uint32_t hash_stored(uint32_t hash) {
  return hash | 0x80000000U;
}

// The first slot with this hash after `previous`, or from the start if that is NULL.
static inline HashSlot *hash_index_match(const HashIndex *index, uint32_t hash,
                                         const HashSlot *previous) {
  if (!index->slots)
    return NULL;
  uint32_t position = previous ? (uint32_t)(previous - index->slots) + 1 : hash;
  for (;; position++) {
    HashSlot *slot = &index->slots[position & index->mask];
    if (slot->hash == hash_stored(hash))
      return slot;
    if (!slot->hash)
      return NULL;
  }
}

#define HASH_INDEX_FOR_MATCHES(slot, index, hash)                                                  \
  for (HashSlot *slot = hash_index_match(index, hash, NULL); slot;                                 \
       slot = hash_index_match(index, hash, slot))

void hash_index_insert(HashIndex *index, uint32_t hash, int id);
// The bytes that it would allocate on the way to so many more entries.
int64_t hash_index_growth(const HashIndex *index, int64_t entries);
// The entry must be present.
void hash_index_remove(HashIndex *index, uint32_t hash, int id);
// Removes all entries from this id on, in one pass over the table.
void hash_index_truncate(HashIndex *index, int first_removed);
void hash_index_free(HashIndex *index);

// The copy has the same entries, and is freed on its own.
HashIndex hash_index_copy(const HashIndex *index);
