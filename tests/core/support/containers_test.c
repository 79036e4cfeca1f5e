#include "core/support/hash_index.h"
#include "core/support/partition.h"
#include "core/support/random.h"

#include <criterion/criterion.h>

static bool contains(const HashIndex *index, uint32_t hash, int id) {
  HASH_INDEX_FOR_MATCHES (slot, index, hash)
    if (slot->id == id)
      return true;
  return false;
}

Test(hash_index, agrees_with_an_array_under_collisions) {
  HashIndex index = {0};
  Random random = {2};
  bool present[200] = {0};
  for (int round = 0; round < 20000; round++) {
    int id = random_below(&random, COUNT_OF(present));
    uint32_t hash = (uint32_t)id % 23 * 0x3FU;
    cr_assert_eq(contains(&index, hash, id), present[id]);
    (present[id] ? hash_index_remove : hash_index_insert)(&index, hash, id);
    present[id] = !present[id];
    if (round % 97)
      continue;
    hash_index_truncate(&index, id);
    memset(present + id, 0, sizeof present - (size_t)id);
    uint32_t count = 0;
    for (int i = 0; i < id; i++)
      count += present[i];
    cr_assert_eq(index.count, count);
  }
  hash_index_free(&index);
}

Test(memory, sorting_agrees_with_counting) {
  Random random = {3};
  for (int count = 0; count < 1500; count += 1 + count / 4) {
    int items[1500], tally[64] = {0};
    for (int i = 0; i < count; i++)
      tally[items[i] = random_below(&random, COUNT_OF(tally))]++;
    sort_ints(items, count);
    for (int value = 0, place = 0; value < COUNT_OF(tally); value++)
      while (tally[value]--)
        cr_assert_eq(items[place++], value);
  }
}

Test(partition, agrees_with_relabelling) {
  Random random = {4};
  Partition partition = {0};
  int least[200];
  for (int i = 0; i < COUNT_OF(least); i++)
    least[i] = i;
  for (int round = 0; round < 300; round++) {
    int left = random_below(&random, COUNT_OF(least)),
        right = random_below(&random, COUNT_OF(least));
    int low = MIN(least[left], least[right]), high = MAX(least[left], least[right]);
    cr_assert_eq(partition_join(&partition, left, right), low);
    for (int i = 0; i < COUNT_OF(least); i++) {
      least[i] = least[i] == high ? low : least[i];
      cr_assert_eq(partition_find(&partition, i), least[i]);
    }
  }
  partition_free(&partition);
}
