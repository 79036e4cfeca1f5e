#include "front/program/signals.h"

#include "front/program/arguments.h"
#include "front/program/output.h"
#include "front/smtlib/printer.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

// An early interrupt leaves this share of the remaining time for winding up, but at most so long.
static const double SHARE_TO_WIND_UP = 0.25, SECONDS_TO_WIND_UP = 2;

enum { ROOM_FOR_STATISTICS = 8192 };

// A handler takes no context, so the program needs this one global.
static struct {
  Tandem *solver;
  Text statistics;                     // has its room beforehand, since a handler must not allocate
  volatile sig_atomic_t ending_signal; // that has asked the process to end, or 0
} process;

static _Noreturn void leave(const char *reply, int status) {
  _exit(write(STDOUT_FILENO, reply, strlen(reply)) < 0 ? EXIT_USAGE : status);
}

static void take_default_action(int number) {
  signal(number, SIG_DFL);
  raise(number);
}

static void on_interrupt(int number) {
  if (!tandem_interrupt(process.solver))
    take_default_action(number);
}

static void on_early_interrupt(int number) {
  (void)number;
  tandem_interrupt(process.solver);
}

static void end_process(void) {
  if (process.solver->options.stats) {
    print_statistics(&process.statistics, &process.solver->statistics, LAYOUT_JSON);
    text_append(&process.statistics, "\n");
    write_all(STDERR_FILENO, process.statistics.items, (size_t)process.statistics.count);
  }
  if (process.ending_signal == SIGALRM)
    leave("timeout\n", 0);
  take_default_action(process.ending_signal);
}

// The statistics are whole only once a running check has joined its threads and stopped its timers.
// So the check gets a second to end, and signals_end_if_asked does the rest.
static void on_ending(int number) {
  bool is_first = !process.ending_signal;
  if (is_first)
    process.ending_signal = number;
  if (is_first && process.solver->options.stats && tandem_interrupt(process.solver))
    alarm(1);
  else
    end_process();
}

void signals_end_if_asked(void) {
  if (!process.ending_signal)
    return;
  sigset_t endings;
  sigfillset(&endings);
  sigprocmask(SIG_BLOCK, &endings, NULL);
  end_process();
  sigemptyset(&endings);
  sigaddset(&endings, process.ending_signal);
  sigprocmask(SIG_UNBLOCK, &endings, NULL);
}

// GMP, FLINT, the C++ library and Tandem itself all abort when an allocation fails.
static void on_abort(int number) {
  if (errno != ENOMEM)
    take_default_action(number);
  else if (tandem_interrupt(process.solver))
    leave("unknown\n(error \"out of memory: the script stops here\")\n", EXIT_COMMAND_FAILED);
  else
    leave("(error \"out of memory: the script stops here\")\n", EXIT_COMMAND_FAILED);
}

static void handle(int number, void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigfillset(&action.sa_mask);
  sigaction(number, &action, NULL);
}

void signals_install(Tandem *solver, long seconds) {
  process.solver = solver;
  VECTOR_RESERVE(&process.statistics, ROOM_FOR_STATISTICS);
  handle(SIGINT, on_interrupt);
  handle(SIGALRM, on_ending);
  handle(SIGTERM, on_ending);
  handle(SIGXCPU, on_ending);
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
