#include "front/program/certificate_file.h"

#include "front/program/file_kind.h"
#include "front/program/output.h"
#include "front/program/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static bool fail_to(CertificateFile *file, const char *action, const char *cause) {
  if (!file->has_failed)
    print_complaint(action, file->path, cause);
  file->has_failed = true;
  return false;
}

bool certificate_file_fail(CertificateFile *file, const char *cause) {
  return fail_to(file, "write a certificate to", cause);
}

// This is asked before every replacement, as another file may take the name during a long run.
static bool require_replaceable(CertificateFile *file, FileKind kind) {
  if (kind == FILE_STREAM)
    return certificate_file_fail(file, "it is no longer a regular file");
  if (kind != FILE_MISSING && kind != FILE_BLANK && kind != FILE_CERTIFICATE)
    return certificate_file_fail(file, file_kind_describe(kind));
  return file_can_be_replaced(file->path) || fail_to(file, "open", strerror(errno));
}

bool certificate_file_open(CertificateFile *file, const char *path, int script) {
  FileKind kind = file_kind(path);
  *file = (CertificateFile){.path = path, .is_stream = kind == FILE_STREAM, .descriptor = -1};
  if (is_open_on(script, path) || is_open_on(STDOUT_FILENO, path))
    return certificate_file_fail(file, "it holds the script or its replies");
  if (!file->is_stream)
    return require_replaceable(file, kind);
  file->descriptor = open(path, O_WRONLY);
  return file->descriptor >= 0 || fail_to(file, "open", strerror(errno));
}

static void replace_content(CertificateFile *file, int content) {
  if (require_replaceable(file, file_kind(file->path)) && !file_replace(file->path, content))
    certificate_file_fail(file, strerror(errno));
}

void certificate_file_clear(CertificateFile *file) {
  if (!file->is_stream && file_kind(file->path) != FILE_BLANK)
    replace_content(file, NO_CONTENT);
}

// It has no name, so nothing is left of it however the process ends.
static int open_nameless_file(void) {
  const char *folder = getenv("TMPDIR");
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/tandem-XXXXXX", folder && *folder ? folder : "/tmp");
  int descriptor = mkstemp(path);
  if (descriptor >= 0)
    unlink(path);
  return descriptor;
}

bool certificate_file_write(void *context, const char *bytes, size_t size) {
  CertificateFile *file = context;
  if (file->descriptor < 0)
    file->descriptor = open_nameless_file();
  if (file->descriptor >= 0 && write_all(file->descriptor, bytes, size))
    return true;
  return fail_to(file, file->is_stream ? "write to" : "write a temporary file in TMPDIR for",
                 strerror(errno));
}

void certificate_file_finish(CertificateFile *file, bool is_whole) {
  if (file->is_stream || file->descriptor < 0)
    return;
  if (is_whole)
    replace_content(file, file->descriptor);
  close(file->descriptor);
  file->descriptor = -1;
}
