#include "support.h"

#include <stdarg.h>
#include <stdio.h>

// Low enough that twice an index, or the sum of two, is still an int.
enum { MOST_ELEMENTS = 1 << 29 };

static _Noreturn void run_out_of_memory(void) {
  fputs("error: out of memory\n", stderr);
  _Exit(2);
}

void *reallocate(void *block, size_t size) {
  block = realloc(block, size ? size : 1);
  if (!block)
    run_out_of_memory();
  return block;
}

void *allocate_zeroed(size_t size) {
  return memset(reallocate(NULL, size), 0, size);
}

void free_all(void *const *blocks, int count) {
  for (int i = 0; i < count; i++)
    free(blocks[i]);
}

void *vector_grow(void *items, int *capacity, int64_t needed, size_t size) {
  if (needed > MOST_ELEMENTS)
    run_out_of_memory();
  size_t old = *capacity;
  *capacity = (int)(needed + needed / 2 + 8);
  items = reallocate(items, *capacity * size);
  memset((char *)items + old * size, 0, (*capacity - old) * size);
  return items;
}

bool attempt(Guard *guard, void (*action)(void *), void *context) {
  jmp_buf way_out, *outer = guard->way_out;
  guard->way_out = &way_out;
  if (setjmp(way_out)) {
    guard->way_out = outer;
    return false;
  }
  action(context);
  guard->way_out = outer;
  return true;
}

void stop(Guard *guard, bool gave_up, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(guard->cause, sizeof guard->cause, format, arguments);
  va_end(arguments);
  guard->gave_up = gave_up;
  longjmp(*guard->way_out, 1);
}
