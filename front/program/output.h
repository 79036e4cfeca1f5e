// Writing to a descriptor, which may take only a part at a time, and reporting files that fail.
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

static inline void print_complaint(const char *action, const char *name, const char *cause) {
  fprintf(stderr, "tandem: cannot %s %s: %s\n", action, name, cause);
}

// Fails with errno set.
static inline bool write_all(int descriptor, const char *bytes, size_t size) {
  for (ssize_t written = 0; size > 0; bytes += written, size -= (size_t)written) {
    written = write(descriptor, bytes, size);
    if (written < 0)
      return false;
  }
  return true;
}
