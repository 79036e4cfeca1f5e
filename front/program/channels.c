#include "front/program/channels.h"

#include "front/program/file_kind.h"
#include "front/program/output.h"

#include <errno.h>
#include <fcntl.h>

static bool fail(Channels *channels, const char *name, const char *cause) {
  print_complaint("write to", name, cause);
  channels->has_failed = true;
  return false;
}

// The replies of this run, as to (get-proof), may have made a file look like another kind.
static bool was_accepted(const Channels *channels, const struct stat *file) {
  FOR_EACH (accepted, &channels->accepted)
    if (is_same_file(accepted, file))
      return true;
  return false;
}

// NULL if there is none. Text of no known kind may be replies, since `echo` prints anything.
static const char *objection_to(const Channels *channels, const char *name, int descriptor) {
  if (is_open_on(channels->script, name))
    return "it holds the script";
  if (channels->certificate_path && is_open_on(descriptor, channels->certificate_path))
    return "it is the file for the certificate";
  FileKind kind = file_kind(name);
  bool takes_text =
      kind == FILE_MISSING || kind == FILE_STREAM || kind == FILE_BLANK || kind == FILE_TEXT;
  return takes_text ? NULL : file_kind_describe(kind);
}

static bool accept_file(Channels *channels, const char *name, int descriptor) {
  struct stat file;
  if (fstat(descriptor, &file) != 0)
    return false;
  if (was_accepted(channels, &file))
    return true;
  const char *objection = objection_to(channels, name, descriptor);
  if (objection)
    return fail(channels, name, objection);
  VECTOR_PUSH(&channels->accepted, file);
  return true;
}

static bool write_to(Channels *channels, int descriptor, const char *name, const char *bytes,
                     size_t size) {
  return write_all(descriptor, bytes, size) || fail(channels, name, strerror(errno));
}

bool channels_write(Channels *channels, const char *name, const char *bytes, size_t size) {
  if (strcmp(name, "stdout") == 0)
    return write_to(channels, STDOUT_FILENO, "standard output", bytes, size);
  if (strcmp(name, "stderr") == 0)
    return write_to(channels, STDERR_FILENO, "standard error", bytes, size);
  int descriptor = open(name, O_WRONLY | O_CREAT | O_APPEND, 0666);
  if (descriptor < 0)
    return size && fail(channels, name, strerror(errno));
  bool is_written =
      accept_file(channels, name, descriptor) && write_to(channels, descriptor, name, bytes, size);
  close(descriptor);
  return is_written;
}

void channels_free(Channels *channels) {
  VECTOR_FREE(&channels->accepted);
}
