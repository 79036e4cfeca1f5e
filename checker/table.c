#include "table.h"

enum { BLOCK_SIZE = 1 << 16 };

static uint32_t hash_of(const unsigned char *bytes, size_t size) {
  const uint64_t multiplier = 0x9e3779b97f4a7c15;
  uint64_t hash = size;
  size_t at = 0;
  for (uint32_t word; at + sizeof word <= size; at += sizeof word) {
    memcpy(&word, bytes + at, sizeof word);
    hash = (hash ^ hash >> 32 ^ word) * multiplier;
  }
  for (; at < size; at++)
    hash = (hash ^ hash >> 32 ^ bytes[at]) * multiplier;
  return (hash ^ hash >> 32) * multiplier >> 32;
}

static void add_slots(Table *table) {
  size_t count = table->slot_count ? 2 * table->slot_count : 256;
  Slot *slots = allocate_zeroed(count * sizeof(Slot));
  for (size_t old = 0; old < table->slot_count; old++) {
    if (!table->slots[old].successor)
      continue;
    size_t place = table->slots[old].hash & (count - 1);
    while (slots[place].successor)
      place = (place + 1) & (count - 1);
    slots[place] = table->slots[old];
  }
  free(table->slots);
  table->slots = slots;
  table->slot_count = count;
}

static Key copy_key(Table *table, const void *bytes, size_t size) {
  size_t padded = (size / sizeof(int) + 1) * sizeof(int);
  if (table->used + padded > table->room) {
    table->used = 0;
    table->room = padded > BLOCK_SIZE ? padded : BLOCK_SIZE;
    PUSH(&table->blocks, reallocate(NULL, table->room));
  }
  char *copy = memcpy((char *)LAST(&table->blocks) + table->used, bytes, size);
  copy[size] = 0;
  table->used += padded;
  table->size += (int64_t)(padded + sizeof(Key) + 2 * sizeof(Slot));
  return (Key){copy, size};
}

int table_intern(Table *table, const void *bytes, size_t size) {
  if (2 * (size_t)table->keys.count >= table->slot_count)
    add_slots(table);
  uint32_t hash = hash_of(bytes, size);
  size_t mask = table->slot_count - 1, place = hash & mask;
  for (; table->slots[place].successor; place = (place + 1) & mask) {
    const Key *key = &table->keys.items[table->slots[place].successor - 1];
    if (table->slots[place].hash == hash && key->size == size && !memcmp(key->bytes, bytes, size))
      return table->slots[place].successor - 1;
  }
  PUSH(&table->keys, copy_key(table, bytes, size));
  table->slots[place] = (Slot){hash, table->keys.count};
  return table->keys.count - 1;
}

void table_free(Table *table) {
  free_all(table->blocks.items, table->blocks.count);
  FREE_ALL(table->blocks.items, table->keys.items, table->slots);
}
