// The `tandem` program: files and pipes around tandem_run_streams.
#include "front/api/certificates.h"
#include "front/program/arguments.h"
#include "front/program/certificate_file.h"
#include "front/program/channels.h"
#include "front/program/cluster/home.h"
#include "front/program/cluster/worker.h"
#include "front/program/file_kind.h"
#include "front/program/input.h"
#include "front/program/output.h"
#include "front/program/signals.h"

#include <errno.h>
#include <fcntl.h>

typedef struct {
  Input *input;
  bool has_input_failed;
  Channels channels;
  CertificateFile certificate;
  Link link; // to tandem-cluster, if that has started the process
  Home home;
} Files;

static bool fail_input(Files *files, const char *action, const char *path, const char *cause) {
  print_complaint(action, path ? path : "standard input", cause);
  files->has_input_failed = true;
  return false;
}

static bool has_failed(const Files *files) {
  return files->has_input_failed || files->channels.has_failed || files->certificate.has_failed;
}

static size_t read_input(void *context, char *buffer, size_t size) {
  return input_read(((Files *)context)->input, buffer, size);
}

static bool write_output(void *context, const char *channel, const char *bytes, size_t size) {
  signals_end_if_asked();
  return channels_write(&((Files *)context)->channels, channel, bytes, size);
}

static bool begin_check(void *context, Tandem *solver, const IntVector *assumed, Limits limits,
                        CheckResult *result) {
  Files *files = context;
  if (files->certificate.path)
    certificate_file_clear(&files->certificate);
  return files->home.link && home_decide(&files->home, solver, assumed, limits, result);
}

// The answer is printed only after the certificate, and must not be lost to -T because of it.
static bool certify_in_time(Tandem *solver, Limits limits, CertificateFile *file) {
  EarlyInterrupt interrupt = early_interrupt_start();
  bool is_whole = solver_certify(solver, limits, certificate_file_write, file);
  early_interrupt_cancel(interrupt);
  return is_whole || certificate_file_fail(file, tandem_error(solver));
}

static void write_certificate(void *context, Tandem *solver, Limits limits) {
  Files *files = context;
  CertificateFile *file = &files->certificate;
  bool is_whole = solver_has_refuted(solver);
  if (files->home.was_refuted_elsewhere)
    is_whole &= home_fetch_certificate(&files->home, certificate_file_write, file);
  else if (is_whole)
    is_whole = certify_in_time(solver, limits, file);
  certificate_file_finish(file, is_whole);
}

static void report_statistics(Tandem *solver, const Arguments *arguments, Files *files) {
  const char *replies;
  if (arguments->z3_statistics && !has_failed(files) &&
      tandem_run(solver, "(get-info :all-statistics)", &replies))
    write_output(files, "stdout", replies, strlen(replies));
  if (solver->options.stats)
    fprintf(stderr, "%s\n", tandem_statistics(solver));
}

static bool run_commands(Tandem *solver, const char *certificate, int script, Files *files) {
  TandemStreams streams = {read_input, write_output, files};
  if (files->link.descriptor && strcmp(link_receive(&files->link), "task") == 0) {
    worker_run(&files->link, solver, &streams);
    return true;
  }
  if (files->link.descriptor)
    files->home = home_start(&files->link);
  if (certificate && !certificate_file_open(&files->certificate, certificate, script))
    return false;
  files->channels = (Channels){.script = script, .certificate_path = certificate};
  solver->delegate = begin_check;
  solver->checked = certificate ? write_certificate : NULL;
  solver->logs_proofs = certificate != NULL;
  solver->delegate_context = solver->checked_context = files;
  return tandem_run_streams(solver, &streams);
}

static bool run_script(Tandem *solver, const Arguments *arguments, Files *files) {
  const char *path = arguments->file;
  int script = path ? open(path, O_RDONLY) : STDIN_FILENO;
  if (script < 0)
    return fail_input(files, "open", path, strerror(errno));
  if (is_open_on(script, "/dev/stdout"))
    return fail_input(files, "run", path, "standard output goes to the same file");
  files->input = input_new(script);
  bool succeeded = run_commands(solver, arguments->certificate, script, files);
  input_finish(files->input);
  if (input_error(files->input))
    fail_input(files, "read", path, input_error(files->input));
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
  if (arguments.link)
    files.link = link_open(arguments.link);
  bool succeeded = run_script(solver, &arguments, &files);
  signals_end_if_asked();
  report_statistics(solver, &arguments, &files);
#ifdef __SANITIZE_ADDRESS__
  // The leak check cannot follow FLINT's tagged pointers.
  link_free(&files.link);
  channels_free(&files.channels);
  tandem_delete(solver);
  flint_cleanup();
#endif
  if (has_failed(&files))
    return EXIT_USAGE;
  return succeeded ? EXIT_SUCCESS : EXIT_COMMAND_FAILED;
}
