// Numbers strings of bytes from 0 on, so that equal ones get equal numbers. Names, terms and
// monomials are all shared through such a table. A zeroed one is empty.
#pragma once

#include "support.h"

typedef struct {
  const void *bytes; // aligned for ints and followed by a zero; they never move
  size_t size;
} Key;

typedef struct {
  uint32_t hash;
  int successor; // of the key's number, so that 0 is a free slot
} Slot;

typedef struct {
  VECTOR(Key) keys;
  Slot *slots;
  size_t slot_count;
  VECTOR(void *) blocks;
  size_t used, room; // in the last block
  int64_t size;      // about the bytes that it takes
} Table;

int table_intern(Table *table, const void *bytes, size_t size);
void table_free(Table *table);
