// The `tandem` program: files and pipes around tandem_run_streams.
#include "front/api/solver.h"
#include "front/program/arguments.h"
#include "front/program/input.h"
#include "front/program/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
  Input *input;
  bool failed;
} Files;

static bool complain_of(Files *files, const char *action, const char *name, const char *cause) {
  fprintf(stderr, "tandem: cannot %s %s: %s\n", action, name, cause);
  files->failed = true;
  return false;
}

static bool complain(Files *files, const char *action, const char *name) {
  return complain_of(files, action, name, strerror(errno));
}

static size_t read_input(void *context, char *buffer, size_t size) {
  return input_read(((Files *)context)->input, buffer, size);
}

static bool write_all(int descriptor, const char *bytes, size_t size) {
  for (ssize_t written = 0; size > 0; bytes += written, size -= (size_t)written) {
    written = write(descriptor, bytes, size);
    if (written < 0)
      return false;
  }
  return true;
}

static bool write_output(void *context, const char *channel, const char *bytes, size_t size) {
  if (strcmp(channel, "stdout") == 0)
    return write_all(STDOUT_FILENO, bytes, size) ||
           complain(context, "write to", "standard output");
  if (strcmp(channel, "stderr") == 0)
    return write_all(STDERR_FILENO, bytes, size) || complain(context, "write to", "standard error");
  int descriptor = open(channel, O_WRONLY | O_CREAT | O_APPEND, 0666);
  bool written = descriptor >= 0 && write_all(descriptor, bytes, size);
  if (!written && size)
    complain(context, "write to", channel);
  if (descriptor >= 0)
    close(descriptor);
  return written;
}

static void print_statistics(Tandem *solver, const Arguments *arguments, Files *files) {
  const char *replies;
  if (arguments->z3_statistics && !files->failed &&
      tandem_run(solver, "(get-info :all-statistics)", &replies))
    write_output(files, "stdout", replies, strlen(replies));
  if (solver->options.stats)
    fprintf(stderr, "%s\n", tandem_statistics(solver));
}

static bool run_script(Tandem *solver, const char *path, Files *files) {
  int descriptor = path ? open(path, O_RDONLY) : STDIN_FILENO;
  if (descriptor < 0)
    return complain(files, "open", path);
  files->input = input_new(descriptor);
  bool succeeded = tandem_run_streams(solver, &(TandemStreams){read_input, write_output, files});
  input_finish(files->input);
  if (input_error(files->input))
    complain_of(files, "read", path ? path : "standard input", input_error(files->input));
  input_delete(files->input);
  return succeeded;
}

// The solver is left for the system to take back, which is quicker than freeing it.
int main(int count, char **words) {
  Tandem *solver = tandem_new();
  Arguments arguments = arguments_read(solver, count, words);
  signals_install(solver, arguments.process_seconds);
  limit_memory(solver->options.memory);
  Files files = {0};
  bool succeeded = run_script(solver, arguments.file, &files);
  print_statistics(solver, &arguments, &files);
#ifdef __SANITIZE_ADDRESS__
  // The leak check cannot follow FLINT's tagged pointers.
  tandem_delete(solver);
  flint_cleanup();
#endif
  if (files.failed)
    return EXIT_USAGE;
  return succeeded ? EXIT_SUCCESS : EXIT_COMMAND_FAILED;
}
