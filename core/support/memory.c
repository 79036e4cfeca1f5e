#define _GNU_SOURCE // NOLINT(*-reserved-identifier,cert-dcl*): for madvise and RUSAGE_THREAD
#include "core/support/memory.h"

#include <errno.h>
#include <limits.h>
#include <malloc.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { HUGE_PAGE_BYTES = 2 << 20 };

// Like GMP, FLINT and CaDiCaL, which leave no other way out. `errno` tells a handler the cause.
static _Noreturn void out_of_memory(void) {
  errno = ENOMEM;
  abort();
}

void *memory_allocate(size_t count, size_t size) {
  void *memory = calloc(count ? count : 1, size);
  if (!memory)
    out_of_memory();
  return memory;
}

void *memory_allocate_table(size_t count, size_t size) {
  char *memory = memory_allocate(count, size);
  size_t skipped = -(uintptr_t)memory % HUGE_PAGE_BYTES;
  if (count * size >= 4 * (size_t)HUGE_PAGE_BYTES)
    madvise(memory + skipped, count * size - skipped, MADV_HUGEPAGE);
  return memory;
}

void *memory_grow(void *items, int *capacity, int64_t needed, size_t size) {
  if (needed > INT_MAX)
    out_of_memory();
  // A vector that is filled at once mostly keeps that size.
  int64_t grown = !*capacity && needed > 1 ? needed : (int64_t)*capacity + *capacity / 2 + 4;
  *capacity = (int)MIN(MAX(grown, needed), INT_MAX);
  items = realloc(items, (size_t)*capacity * size);
  if (!items)
    out_of_memory();
  return items;
}

static int64_t megabytes_of(int64_t pages) {
  return pages * sysconf(_SC_PAGESIZE) >> 20;
}

static int64_t spare_under(int resource, int64_t pages) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return INT64_MAX;
  return (int64_t)(limit.rlim_cur >> 20) - megabytes_of(pages);
}

MemoryUse memory_use(void) {
  enum { MAPPED, RESIDENT, DATA = 5, FIELDS };
  char line[256] = "", *field = line;
  FILE *file = fopen("/proc/self/statm", "re");
  if (file && !fgets(line, sizeof line, file))
    *line = 0;
  if (file)
    fclose(file);
  int64_t pages[FIELDS];
  for (int i = 0; i < FIELDS; i++)
    pages[i] = strtoll(field, &field, 10);
  struct rusage usage = {0};
  getrusage(RUSAGE_THREAD, &usage);
  int64_t addresses = spare_under(RLIMIT_AS, pages[MAPPED]),
          data = spare_under(RLIMIT_DATA, pages[DATA]);
  return (MemoryUse){megabytes_of(pages[RESIDENT]), megabytes_of(usage.ru_minflt),
                     MIN(addresses, data)};
}

void memory_release(void) {
  malloc_trim(0);
}

int compare_ints(const void *left, const void *right) {
  int a = *(const int *)left, b = *(const int *)right;
  return (a > b) - (a < b);
}

// Shell's method with Ciura's gaps, which beats qsort's calls on short arrays.
void sort_ints(int *items, int count) {
  static const int gaps[] = {132, 57, 23, 10, 4, 1};
  if (count > 1000) {
    qsort(items, (size_t)count, sizeof *items, compare_ints);
    return;
  }
  for (const int *gap = gaps + (count < 12 ? 5 : 0); gap < gaps + COUNT_OF(gaps); gap++) {
    for (int i = *gap; i < count; i++) {
      int item = items[i], place = i;
      for (; place >= *gap && items[place - *gap] > item; place -= *gap)
        items[place] = items[place - *gap];
      items[place] = item;
    }
  }
}

int sort_unique_ints(int *items, int count) {
  sort_ints(items, count);
  int kept = 0;
  for (int i = 0; i < count; i++)
    if (kept == 0 || items[kept - 1] != items[i])
      items[kept++] = items[i];
  return kept;
}
