// Where replies go: to standard output or error, or to the end of a file that the script names.
#pragma once

#include "core/support/memory.h"

#include <sys/stat.h>

typedef struct {
  int script;                   // the descriptor of the input
  const char *certificate_path; // or NULL
  VECTOR(struct stat) accepted; // the files that the script has chosen so far
  bool has_failed;              // standard error has been told why
} Channels;

// As `write` of TandemStreams, where no bytes ask whether the script may choose the channel. It may
// not choose a file that further text would spoil, such as a script or a certificate.
bool channels_write(Channels *channels, const char *name, const char *bytes, size_t size);
void channels_free(Channels *channels);
