// The command line of tandem-check.
#include "check.h"

#include <errno.h>
#include <gmp.h>
#include <limits.h>

static const char help[] =
    "Usage: tandem-check [--check=N] PROBLEM CERTIFICATE\n"
    "Checks a certificate of unsat, or a model, against the SMT-LIB 2 script in PROBLEM.\n"
    "One of the files may be -, for standard input.\n"
    "\n"
    "Options:\n"
    "  --check=N   it is about the N-th check of the script, from 1 (default: the last)\n"
    "  --help      print this page\n"
    "  --version   print the version\n"
    "\n"
    "The first word printed, and the exit status:\n"
    "  valid    0  everything has been checked\n"
    "  holey    3  so has everything but the holes, which are counted by kind\n"
    "  invalid  1  it is wrong, malformed or cut off; the place and the cause follow\n"
    "           2  bad usage, or a file that cannot be read\n";

static _Noreturn void exit_with_error(const char *subject, const char *cause) {
  fprintf(stderr, "error: %s: %s\n", subject, cause);
  _Exit(STATUS_ERROR);
}

static int finish(Status status) {
  if (fflush(stdout) || ferror(stdout))
    exit_with_error("standard output", strerror(errno));
  return (int)status;
}

static int read_check_number(const char *option, const char *digits) {
  char *end;
  long long number = strtoll(digits, &end, 10);
  if (*digits < '0' || *digits > '9' || *end || number < 1 || number > INT_MAX)
    exit_with_error(option, "checks are numbered 1, 2, 3 and so on");
  return (int)number;
}

static Input open_file(const char *path) {
  if (!strcmp(path, "-"))
    return (Input){stdin, "standard input"};
  FILE *file = fopen(path, "rb");
  if (!file)
    exit_with_error(path, strerror(errno));
  return (Input){file, path};
}

// Left to itself, GMP aborts when memory runs out.
static void *allocate_for_gmp(size_t size) {
  return reallocate(NULL, size);
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size) {
  return size > old_size ? reallocate(block, size) : block;
}

int main(int count, char **arguments) {
  const char *paths[2], *option = "--check=";
  int path_count = 0, check_number = 0;
  for (int i = 1; i < count; i++) {
    const char *argument = arguments[i];
    if (!strcmp(argument, "--help") || !strcmp(argument, "--version")) {
      fputs(argument[2] == 'h' ? help : "Tandem version " CHECKER_VERSION "\n", stdout);
      return finish(STATUS_VALID);
    }
    if (!strncmp(argument, option, strlen(option)))
      check_number = read_check_number(argument, argument + strlen(option));
    else if (argument[0] == '-' && argument[1])
      exit_with_error(argument, "unknown option; try --help");
    else if (path_count++ < 2)
      paths[path_count - 1] = argument;
  }
  if (path_count != 2)
    exit_with_error("usage", "tandem-check [--check=N] PROBLEM CERTIFICATE; try --help");
  if (!strcmp(paths[0], "-") && !strcmp(paths[1], "-"))
    exit_with_error("usage", "only one of the files can be standard input");
  mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, NULL);
  Input problem = open_file(paths[0]), evidence = open_file(paths[1]);
  Status status = check(problem, evidence, check_number, stdout, stderr);
  fclose(problem.file);
  fclose(evidence.file);
  return finish(status);
}
