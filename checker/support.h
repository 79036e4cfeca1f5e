// Growable arrays, and the way out of a computation that fails or takes too long.
//
// A failure jumps back to the innermost `attempt`. So nothing that needs freeing may live in a
// local variable across a call that can fail: it belongs to a module's struct.
#pragma once

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof(array)[0]))

// Ends the program if there is no memory.
void *reallocate(void *block, size_t size) __attribute__((returns_nonnull));
void *allocate_zeroed(size_t size) __attribute__((returns_nonnull));
void free_all(void *const *blocks, int count);
#define FREE_ALL(...) free_all((void *[]){__VA_ARGS__}, LENGTH(((void *[]){__VA_ARGS__})))
// Returns `items` with room for `needed` elements, of which the new ones are zeroed.
void *vector_grow(void *items, int *capacity, int64_t needed, size_t size)
    __attribute__((returns_nonnull));

// A zeroed vector is empty. The macros take a pointer to it, which they evaluate more than once.
#define VECTOR(type)                                                                               \
  struct {                                                                                         \
    type *items;                                                                                   \
    int count, capacity;                                                                           \
  }
#define RESERVE(vector, needed)                                                                    \
  ((needed) <= (vector)->capacity                                                                  \
       ? (void)0                                                                                   \
       : (void)((vector)->items = vector_grow((vector)->items, &(vector)->capacity, needed,        \
                                              sizeof *(vector)->items)))
#define PUSH(vector, ...)                                                                          \
  (RESERVE(vector, (vector)->count + 1), (vector)->items[(vector)->count++] = (__VA_ARGS__))
#define LAST(vector) ((vector)->items[(vector)->count - 1])
// A vector as a map in which everything starts as zero. Its count is then unused.
#define AT(vector, index) (*(RESERVE(vector, (index) + 1), &(vector)->items[index]))

typedef VECTOR(int) IntVector;

typedef struct {
  jmp_buf *way_out;
  char cause[512];
  bool gave_up; // the cause is a limit of the checker, and the input may be right
  int64_t work; // what is left, in units of a few nanoseconds
} Guard;

// Returns false if the action failed or gave up.
bool attempt(Guard *guard, void (*action)(void *), void *context);
_Noreturn void stop(Guard *guard, bool gave_up, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define FAIL(guard, ...) stop(guard, false, __VA_ARGS__)
#define GIVE_UP(guard, ...) stop(guard, true, __VA_ARGS__)

static inline void spend(Guard *guard, int64_t work) {
  guard->work -= work;
  if (guard->work < 0)
    GIVE_UP(guard, "this takes more work than the checker's limit");
}
