// The `tandem` program: files and pipes around tandem_run_streams.
#include "front/api/solver.h"
#include "front/program/arguments.h"
#include "front/program/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
  int input;
  const char *input_name;
  bool failed;
} Files;

static bool complain(Files *files, const char *action, const char *name) {
  fprintf(stderr, "tandem: cannot %s %s: %s\n", action, name, strerror(errno));
  files->failed = true;
  return false;
}

static size_t read_input(void *context, char *buffer, size_t size) {
  Files *files = context;
  ssize_t count = read(files->input, buffer, size);
  return count < 0 ? complain(files, "read", files->input_name) : (size_t)count;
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

// The solver is left for the system to take back, which is quicker than freeing it.
int main(int count, char **words) {
  Tandem *solver = tandem_new();
  Arguments arguments = arguments_read(solver, count, words);
  signals_install(solver, arguments.process_seconds);
  limit_memory(solver->options.memory);
  if (arguments.z3_compliant)
    tandem_run(solver, "(set-option :smtlib2_compliant true)", NULL);
  Files files = {STDIN_FILENO, "standard input", false};
  if (arguments.file)
    files = (Files){open(arguments.file, O_RDONLY), arguments.file, false};
  if (files.input < 0) {
    complain(&files, "open", arguments.file);
    return EXIT_USAGE;
  }
  bool succeeded = tandem_run_streams(solver, &(TandemStreams){read_input, write_output, &files});
  print_statistics(solver, &arguments, &files);
#ifdef __SANITIZE_ADDRESS__
  tandem_delete(solver); // the leak check cannot follow FLINT's tagged pointers
#endif
  if (files.failed)
    return EXIT_USAGE;
  return succeeded ? EXIT_SUCCESS : EXIT_COMMAND_FAILED;
}
