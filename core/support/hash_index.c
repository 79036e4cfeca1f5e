#include "core/support/hash_index.h"

static void place(HashIndex *index, HashSlot entry) {
  uint32_t position = entry.hash & index->mask;
  while (index->slots[position].hash)
    position = (position + 1) & index->mask;
  index->slots[position] = entry;
}

static void grow(HashIndex *index) {
  HashSlot *old = index->slots;
  size_t old_size = old ? (size_t)index->mask + 1 : 0;
  size_t size = old ? 2 * old_size : 64;
  index->slots = memory_allocate_table(size, sizeof(HashSlot));
  index->mask = (uint32_t)(size - 1);
  for (size_t i = 0; i < old_size; i++)
    if (old[i].hash)
      place(index, old[i]);
  free(old);
}

void hash_index_insert(HashIndex *index, uint32_t hash, int id) {
  if (index->count >= index->mask / 2)
    grow(index);
  place(index, (HashSlot){hash_stored(hash), id});
  index->count++;
}

int64_t hash_index_growth(const HashIndex *index, int64_t entries) {
  int64_t size = (int64_t)index->mask + 1, bytes = 0;
  for (; index->count + entries >= size / 2; size *= 2)
    bytes = 2 * size * (int64_t)sizeof(HashSlot);
  return bytes;
}

void hash_index_remove(HashIndex *index, uint32_t hash, int id) {
  HashSlot *slot = hash_index_match(index, hash, NULL);
  while (slot->id != id)
    slot = hash_index_match(index, hash, slot);
  // Later entries of the run move into the hole unless that would put them before their home.
  uint32_t hole = (uint32_t)(slot - index->slots), mask = index->mask;
  for (uint32_t next = (hole + 1) & mask; index->slots[next].hash; next = (next + 1) & mask) {
    if (((next - index->slots[next].hash) & mask) >= ((next - hole) & mask)) {
      index->slots[hole] = index->slots[next];
      hole = next;
    }
  }
  index->slots[hole].hash = 0;
  index->count--;
}

void hash_index_truncate(HashIndex *index, int first_removed) {
  if (!index->slots)
    return;
  // No run crosses an empty slot, so from there each entry can only move back, into a hole.
  uint32_t start = 0;
  while (index->slots[start].hash)
    start++;
  for (uint32_t step = 0; step < index->mask; step++) {
    HashSlot *slot = &index->slots[(start + 1 + step) & index->mask], entry = *slot;
    slot->hash = 0;
    if (entry.hash && entry.id < first_removed)
      place(index, entry);
    else
      index->count -= entry.hash != 0;
  }
}

void hash_index_free(HashIndex *index) {
  free(index->slots);
  *index = (HashIndex){0};
}

HashIndex hash_index_copy(const HashIndex *index) {
  HashIndex copy = *index;
  size_t count = (size_t)index->mask + 1;
  if (index->slots)
    copy.slots = memcpy(ALLOCATE(HashSlot, count), index->slots, count * sizeof(HashSlot));
  return copy;
}
