#include "front/program/replacement.h"

#include "front/program/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_LINKS = 40, COPY_BYTES = 1 << 16 };

typedef struct {
  char text[PATH_MAX];
} Path;

// Puts `name` in the place of the last component, or of the whole path if `name` is absolute.
static bool move_to_sibling(Path *path, const char *name) {
  const char *slash = *name == '/' ? NULL : strrchr(path->text, '/');
  size_t kept = slash ? (size_t)(slash + 1 - path->text) : 0, room = sizeof path->text - kept;
  errno = ENAMETOOLONG;
  return (size_t)snprintf(path->text + kept, room, "%s", name) < room;
}

// The links in /proc stand for open files, and those would not follow a renaming.
static bool is_descriptor_link(const struct stat *link) {
  struct stat proc;
  return lstat("/proc/self", &proc) == 0 && proc.st_dev == link->st_dev;
}

// Unlike realpath, this also finds the target of a link to a file that does not exist yet.
static bool follow_links(const char *name, Path *path) {
  Path next = {0};
  *path = next;
  for (int links = 0; links < MOST_LINKS; links++) {
    struct stat status;
    if (!move_to_sibling(path, links ? next.text : name))
      return false;
    if (lstat(path->text, &status) != 0)
      return errno == ENOENT;
    if (!S_ISLNK(status.st_mode) || is_descriptor_link(&status))
      return true;
    next = (Path){0};
    if (readlink(path->text, next.text, sizeof next.text - 1) < 0)
      return false;
  }
  errno = ELOOP;
  return false;
}

bool file_can_be_replaced(const char *path) {
  Path target;
  if (!follow_links(path, &target))
    return false;
  return access(target.text, W_OK) == 0 ||
         (errno == ENOENT && move_to_sibling(&target, ".") && access(target.text, W_OK) == 0);
}

// Closes `descriptor`, since a network file system may report a full disk only then.
static bool fill_and_close(int descriptor, int content) {
  char bytes[COPY_BYTES];
  ssize_t size = 0;
  for (off_t offset = 0; content != NO_CONTENT; offset += size)
    if ((size = pread(content, bytes, sizeof bytes, offset)) <= 0 ||
        !write_all(descriptor, bytes, (size_t)size))
      break;
  return close(descriptor) == 0 && size == 0;
}

static mode_t permissions_for(const char *path) {
  struct stat old;
  if (stat(path, &old) == 0)
    return old.st_mode & 0777;
  mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

static bool replace_by_renaming(const Path *target, int content) {
  Path draft = *target;
  int descriptor = move_to_sibling(&draft, ".tandem-XXXXXX") ? mkstemp(draft.text) : -1;
  if (descriptor < 0)
    return false;
  fchmod(descriptor, permissions_for(target->text)); // some file systems have no permissions
  if (fill_and_close(descriptor, content) && rename(draft.text, target->text) == 0)
    return true;
  int error = errno;
  unlink(draft.text);
  errno = error;
  return false;
}

static bool overwrite(const Path *target, int content) {
  int descriptor = open(target->text, O_WRONLY | O_CREAT | O_TRUNC, 0666);
  if (descriptor < 0)
    return false;
  if (fill_and_close(descriptor, content))
    return true;
  int error = errno;
  if (truncate(target->text, 0) == 0)
    errno = error;
  return false;
}

static bool replace(const Path *target, int content) {
  struct stat status;
  if (lstat(target->text, &status) == 0 && S_ISLNK(status.st_mode))
    return overwrite(target, content);
  if (replace_by_renaming(target, content))
    return true;
  bool cannot_rename = errno == EACCES || errno == EPERM || errno == EBUSY || errno == EROFS;
  return cannot_rename && overwrite(target, content);
}

// No other thread runs between checks, so signals wait until this one admits them again.
bool file_replace(const char *path, int content) {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  Path target;
  bool is_replaced = follow_links(path, &target) && replace(&target, content);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return is_replaced;
}
