// Writing to a descriptor, which may take only a part at a time.
#pragma once

#include <stdbool.h>
#include <unistd.h>

// Fails with errno set.
static inline bool write_all(int descriptor, const char *bytes, size_t size) {
  for (ssize_t written = 0; size > 0; bytes += written, size -= (size_t)written) {
    written = write(descriptor, bytes, size);
    if (written < 0)
      return false;
  }
  return true;
}
