#include "front/program/signals.h"

#include "front/program/arguments.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

// A handler takes no context, so the program needs this one global. It is set once, before any
// handler can run.
static Tandem *interruptible;

static _Noreturn void leave(const char *reply, int status) {
  _exit(write(STDOUT_FILENO, reply, strlen(reply)) < 0 ? EXIT_USAGE : status);
}

static void take_default_action(int number) {
  signal(number, SIG_DFL);
  raise(number);
}

static void on_interrupt(int number) {
  if (!tandem_interrupt(interruptible))
    take_default_action(number);
}

static void on_alarm(int number) {
  (void)number;
  leave("timeout\n", 0);
}

// GMP, FLINT, the C++ library and Tandem itself all abort when an allocation fails.
static void on_abort(int number) {
  if (errno != ENOMEM)
    take_default_action(number);
  else if (tandem_interrupt(interruptible))
    leave("unknown\n(error \"out of memory: the script stops here\")\n", EXIT_COMMAND_FAILED);
  else
    leave("(error \"out of memory: the script stops here\")\n", EXIT_COMMAND_FAILED);
}

static void handle(int number, void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigaction(number, &action, NULL);
}

void signals_install(Tandem *solver, long seconds) {
  interruptible = solver;
  handle(SIGINT, on_interrupt);
  handle(SIGALRM, on_alarm);
  handle(SIGABRT, on_abort);
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
  alarm(seconds < INT32_MAX ? (unsigned)seconds : 0);
}

void limit_memory(int64_t megabytes) {
#ifdef __SANITIZE_ADDRESS__
  megabytes = 0; // the sanitizer's shadow memory would count
#endif
  // Arrays are reserved ahead of their use, so mappings exceed what is resident.
  struct rlimit limit;
  rlim_t bytes = (rlim_t)(megabytes + megabytes / 2 + 32) << 20;
  if (megabytes && getrlimit(RLIMIT_DATA, &limit) == 0 && bytes < limit.rlim_cur) {
    limit.rlim_cur = bytes;
    setrlimit(RLIMIT_DATA, &limit);
  }
}
