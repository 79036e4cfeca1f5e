#include "front/program/signals.h"

#include "front/program/arguments.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

// An early interrupt leaves this share of the remaining time for winding up, but at most so long.
static const double SHARE_TO_WIND_UP = 0.25, SECONDS_TO_WIND_UP = 2;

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

static void on_early_interrupt(int number) {
  (void)number;
  tandem_interrupt(interruptible);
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
  handle(SIGRTMIN, on_early_interrupt);
  handle(SIGABRT, on_abort);
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
  alarm(seconds < INT32_MAX ? (unsigned)seconds : 0);
}

EarlyInterrupt early_interrupt_start(void) {
  struct itimerval limit;
  getitimer(ITIMER_REAL, &limit);
  double seconds = (double)limit.it_value.tv_sec + (double)limit.it_value.tv_usec / 1e6;
  seconds -= fmin(SHARE_TO_WIND_UP * seconds, SECONDS_TO_WIND_UP);
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN};
  struct itimerspec delay = {.it_value = {(time_t)seconds, (long)(fmod(seconds, 1) * 1e9)}};
  EarlyInterrupt interrupt = {0};
  interrupt.is_set = seconds > 0 && timer_create(CLOCK_MONOTONIC, &event, &interrupt.timer) == 0;
  if (interrupt.is_set)
    timer_settime(interrupt.timer, 0, &delay, NULL);
  return interrupt;
}

void early_interrupt_cancel(EarlyInterrupt interrupt) {
  if (interrupt.is_set)
    timer_delete(interrupt.timer);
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
