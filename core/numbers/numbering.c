#include "core/numbers/numbering.h"

void numbering_free(Numbering *numbering) {
  real_vector_free(&numbering->numbers);
  VECTOR_FREE(&numbering->tags);
  hash_index_free(&numbering->index);
}

static uint32_t hash_of(int tag, Real number) {
  return hash_combine((uint32_t)tag, real_hash(number));
}

int numbering_find(const Numbering *numbering, int tag, Real number) {
  uint32_t hash = hash_of(tag, number);
  HASH_INDEX_FOR_MATCHES (slot, &numbering->index, hash)
    if (numbering->tags.items[slot->id] == tag &&
        real_compare(numbering->numbers.items[slot->id], number) == 0)
      return slot->id;
  return -1;
}

int numbering_add(Numbering *numbering, int tag, Real number) {
  int place = numbering_find(numbering, tag, number);
  if (place >= 0)
    return place;
  hash_index_insert(&numbering->index, hash_of(tag, number), numbering->numbers.count);
  VECTOR_PUSH(&numbering->numbers, real_copy(number));
  VECTOR_PUSH(&numbering->tags, tag);
  return numbering->numbers.count - 1;
}
