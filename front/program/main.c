// The `tandem` program: files and pipes around tandem_run_streams.
#include "front/api/certificates.h"
#include "front/program/arguments.h"
#include "front/program/cluster/home.h"
#include "front/program/cluster/worker.h"
#include "front/program/input.h"
#include "front/program/output.h"
#include "front/program/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
  Input *input;
  const char *certificate_path;
  int certificate; // its descriptor
  bool failed;
  Link link; // to tandem-cluster, if that has started the process
  Home home;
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

static bool write_certificate(void *context, const char *bytes, size_t size) {
  Files *files = context;
  return write_all(files->certificate, bytes, size) ||
         complain(files, "write to", files->certificate_path);
}

// What an earlier check has written goes, unless the file is a pipe or a terminal.
static void replace_certificate(void *context, Tandem *solver, Limits limits) {
  Files *files = context;
  if (ftruncate(files->certificate, 0) == 0)
    lseek(files->certificate, 0, SEEK_SET);
  if (files->home.was_refuted_elsewhere)
    home_fetch_certificate(&files->home, write_certificate, files);
  else if (solver_has_refuted(solver) &&
           !solver_certify(solver, limits, write_certificate, files) && !files->failed)
    complain_of(files, "write to", files->certificate_path, tandem_error(solver));
}

static bool is_same_file(int descriptor, const struct stat *other) {
  struct stat own;
  return fstat(descriptor, &own) == 0 && S_ISREG(own.st_mode) && own.st_dev == other->st_dev &&
         own.st_ino == other->st_ino;
}

static bool open_certificate(Tandem *solver, Files *files, int input) {
  const char *path = files->certificate_path;
  struct stat existing;
  if (stat(path, &existing) == 0 &&
      (is_same_file(input, &existing) || is_same_file(STDOUT_FILENO, &existing)))
    return complain_of(files, "write a certificate to", path, "it holds the script or its replies");
  files->certificate = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
  solver->checked = replace_certificate;
  solver->checked_context = files;
  return files->certificate >= 0 || complain(files, "open", path);
}

static void print_statistics(Tandem *solver, const Arguments *arguments, Files *files) {
  const char *replies;
  if (arguments->z3_statistics && !files->failed &&
      tandem_run(solver, "(get-info :all-statistics)", &replies))
    write_output(files, "stdout", replies, strlen(replies));
  if (solver->options.stats)
    fprintf(stderr, "%s\n", tandem_statistics(solver));
}

static bool run_in_cluster(Tandem *solver, Files *files, const TandemStreams *streams) {
  if (strcmp(link_receive(&files->link), "task") == 0) {
    worker_run(&files->link, solver, streams);
    return true;
  }
  home_start(&files->home, &files->link, solver);
  return tandem_run_streams(solver, streams);
}

static bool run_script(Tandem *solver, const char *path, Files *files) {
  int descriptor = path ? open(path, O_RDONLY) : STDIN_FILENO;
  if (descriptor < 0)
    return complain(files, "open", path);
  if (files->certificate_path && !open_certificate(solver, files, descriptor))
    return false;
  files->input = input_new(descriptor);
  TandemStreams streams = {read_input, write_output, files};
  bool succeeded = files->link.descriptor ? run_in_cluster(solver, files, &streams)
                                          : tandem_run_streams(solver, &streams);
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
  Files files = {.certificate_path = arguments.certificate};
  if (arguments.link)
    files.link = link_open(arguments.link);
  bool succeeded = run_script(solver, arguments.file, &files);
  print_statistics(solver, &arguments, &files);
#ifdef __SANITIZE_ADDRESS__
  // The leak check cannot follow FLINT's tagged pointers.
  link_free(&files.link);
  tandem_delete(solver);
  flint_cleanup();
#endif
  if (files.failed)
    return EXIT_USAGE;
  return succeeded ? EXIT_SUCCESS : EXIT_COMMAND_FAILED;
}
