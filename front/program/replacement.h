// Replaces the content of a regular file, so that no failure or signal leaves a part of it.
//
// The content goes to a new file beside the old one, which is then renamed. Symbolic links are
// followed and stay, and the file keeps its permissions. Where renaming cannot work, the file is
// overwritten, and emptied if that fails: behind /dev/fd/N, on a mount point, or in a folder that
// the user may not change.
#pragma once

#include <stdbool.h>

enum { NO_CONTENT = -1 };

// Whether the user may write the file or create it. Changes nothing, and fails with errno set.
bool file_can_be_replaced(const char *path);
// `content` is the descriptor of a regular file to copy, or NO_CONTENT. Fails with errno set.
bool file_replace(const char *path, int content);
