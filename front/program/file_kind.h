// What a path holds, so that the program writes only where it destroys nothing.
#pragma once

#include <stdbool.h>
#include <sys/stat.h>

typedef enum {
  FILE_MISSING, // or out of reach, which the attempt to write it will report
  FILE_STREAM,  // a pipe, a terminal or the like
  FILE_BLANK,
  FILE_CERTIFICATE,
  FILE_SCRIPT,
  FILE_CHECKPOINT,
  FILE_KEY,
  FILE_BINARY,
  FILE_TEXT, // of any other kind
  FILE_FOLDER,
  FILE_UNREADABLE,
} FileKind;

// Judges a regular file by how it begins. Follows symbolic links.
FileKind file_kind(const char *path);
// A clause for a message, such as "it holds a script".
const char *file_kind_describe(FileKind kind);

// Whether the descriptor is open on the regular file at the path.
bool is_open_on(int descriptor, const char *path);

static inline bool is_same_file(const struct stat *first, const struct stat *second) {
  return first->st_dev == second->st_dev && first->st_ino == second->st_ino;
}
