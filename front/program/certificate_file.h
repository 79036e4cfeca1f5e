// The file of --certificate. Between checks, a regular file is empty or holds the whole certificate
// of the latest one. A pipe or a terminal gets each certificate as it is made.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char *path;
  bool is_stream;
  // Of the stream. Otherwise of a nameless file in TMPDIR that collects a certificate, or -1.
  int descriptor;
  bool has_failed; // standard error has been told why
} CertificateFile;

// Fails unless a certificate may go to the path. A regular file is neither changed nor created.
// `script` is the descriptor of the input.
bool certificate_file_open(CertificateFile *file, const char *path, int script);
// Empties the file, so that an earlier certificate cannot pass for that of the current check.
void certificate_file_clear(CertificateFile *file);
// A TandemWriter for the next piece of a certificate.
bool certificate_file_write(void *context, const char *bytes, size_t size);
// Puts the pieces in the file if they are a whole certificate, and drops them otherwise.
void certificate_file_finish(CertificateFile *file, bool is_whole);
// Reports why the certificate cannot be written, unless an earlier failure has been reported.
bool certificate_file_fail(CertificateFile *file, const char *cause);
