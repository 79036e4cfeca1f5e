// The entry point for libFuzzer: any bytes, as a script. A bug report from the solver is a crash.
#include "front/api/solver.h"

typedef struct {
  const uint8_t *bytes;
  size_t size;
} Input;

static size_t read_input(void *context, char *buffer, size_t size) {
  Input *input = context;
  size = MIN(size, input->size);
  memcpy(buffer, input->bytes, size);
  input->bytes += size;
  input->size -= size;
  return size;
}

// A script must not lift the limits that keep the fuzzer moving.
static void limit(Tandem *solver) {
  solver->options.timeout = 0.005;
  solver->options.threads = 1;
}

typedef struct {
  Input input;
  Tandem *solver;
} Trial;

static bool write_reply(void *context, const char *channel, const char *bytes, size_t size) {
  static const char report[] = "; a bug in Tandem";
  Trial *trial = context;
  if (strcmp(channel, "stderr") == 0 && size > sizeof report &&
      memcmp(bytes, report, sizeof report - 1) == 0)
    abort();
  limit(trial->solver);
  // Every command then replies, which brings it here.
  trial->solver->settings.print_success = true;
  return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Trial trial = {{bytes, size}, tandem_new()};
  limit(trial.solver);
  trial.solver->settings.print_success = true;
  tandem_run_streams(trial.solver, &(TandemStreams){read_input, write_reply, &trial});
  tandem_delete(trial.solver);
  return 0;
}
