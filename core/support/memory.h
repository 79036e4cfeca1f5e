// Allocation that never returns NULL, and growable arrays.
#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// Zeroed memory for `count` elements.
void *memory_allocate(size_t count, size_t size) __attribute__((returns_nonnull));
#define ALLOCATE(type, count) ((type *)memory_allocate((size_t)(count), sizeof(type)))
// For memory that is used all over. Huge pages, if the system has them, save most page faults.
void *memory_allocate_table(size_t count, size_t size);

// Returns `items` moved to a block of at least `needed` elements, and updates `capacity`.
void *memory_grow(void *items, int *capacity, int64_t needed, size_t size)
    __attribute__((returns_nonnull));

// In megabytes.
typedef struct {
  int64_t resident; // in the process; 0 if the system does not tell
  int64_t touched;  // about what this thread has made resident, in all its life
  int64_t spare;    // what the process may still map
} MemoryUse;

MemoryUse memory_use(void);
// Hands freed memory back to the system.
void memory_release(void);

// A zeroed vector is empty. The macros take a pointer to it, which they evaluate more than once.
#define VECTOR(type)                                                                               \
  struct {                                                                                         \
    type *items;                                                                                   \
    int count;                                                                                     \
    int capacity;                                                                                  \
  }

typedef VECTOR(int) IntVector;
typedef VECTOR(char) CharVector;

#define VECTOR_RESERVE(vector, needed)                                                             \
  do {                                                                                             \
    if (__builtin_expect((needed) > (vector)->capacity, 0))                                        \
      (vector)->items =                                                                            \
          memory_grow((vector)->items, &(vector)->capacity, (needed), sizeof *(vector)->items);    \
  } while (0)

// The value is computed first, so it may read from or add to the same vector.
#define VECTOR_PUSH(vector, ...)                                                                   \
  do {                                                                                             \
    __typeof__(*(vector)->items) pushed_ = (__VA_ARGS__);                                          \
    VECTOR_RESERVE(vector, (int64_t)(vector)->count + 1);                                          \
    (vector)->items[(vector)->count++] = pushed_;                                                  \
  } while (0)

// Grows the vector to at least `size` elements. New ones are zeroed.
#define VECTOR_EXTEND(vector, size)                                                                \
  do {                                                                                             \
    int size_ = (size);                                                                            \
    if (size_ > (vector)->count) {                                                                 \
      VECTOR_RESERVE(vector, size_);                                                               \
      memset((vector)->items + (vector)->count, 0,                                                 \
             (size_t)(size_ - (vector)->count) * sizeof *(vector)->items);                         \
      (vector)->count = size_;                                                                     \
    }                                                                                              \
  } while (0)

#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])
#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])
#define VECTOR_FREE(vector) (free((vector)->items), memset((vector), 0, sizeof *(vector)))

#define VECTOR_SORT(vector, compare)                                                               \
  do {                                                                                             \
    if ((vector)->count > 1)                                                                       \
      qsort((vector)->items, (size_t)(vector)->count, sizeof *(vector)->items, (compare));         \
  } while (0)

// Runs `item`, a pointer, over anything with `items` and `count`. The body must not resize it.
#define FOR_EACH(item, vector)                                                                     \
  for (__typeof__(&*(vector)->items) item = (vector)->items,                                       \
                                     item##_end = (vector)->count ? item + (vector)->count : item; \
       item != item##_end; item++)

#define SWAP(left, right)                                                                          \
  do {                                                                                             \
    __typeof__(left) swapped_ = (left);                                                            \
    (left) = (right);                                                                              \
    (right) = swapped_;                                                                            \
  } while (0)

#define MIN(left, right) ((left) < (right) ? (left) : (right))
#define MAX(left, right) ((left) > (right) ? (left) : (right))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

// Treats the vector as a map in which every entry is 0 until it is set.
static inline int int_map_get(const IntVector *map, int key) {
  return key < map->count ? map->items[key] : 0;
}
static inline void int_map_set(IntVector *map, int key, int value) {
  VECTOR_EXTEND(map, key + 1);
  map->items[key] = value;
}

// For qsort and bsearch.
int compare_ints(const void *left, const void *right);
// Sorts ascending.
void sort_ints(int *items, int count);
// Sorts ascending and drops repeats; returns the new count.
int sort_unique_ints(int *items, int count);

static inline IntVector ints_copy(const IntVector *ints) {
  IntVector copy = {0};
  FOR_EACH (item, ints)
    VECTOR_PUSH(&copy, *item);
  return copy;
}
