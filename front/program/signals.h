// What the process does about signals, its own time limit, and memory that runs out.
#pragma once

#include "front/tandem.h"

#include <time.h>

// SIGINT during a check interrupts it. After `seconds`, unless that is 0, the process prints
// "timeout" and ends. A failed allocation ends it with `unknown`.
void signals_install(Tandem *solver, long seconds);

typedef struct {
  bool is_set;
  timer_t timer;
} EarlyInterrupt;

// Interrupts the solver shortly before the time of the process is up, if that is limited.
EarlyInterrupt early_interrupt_start(void);
void early_interrupt_cancel(EarlyInterrupt interrupt);

// Makes allocations fail somewhat above the limit that the engines watch for themselves.
void limit_memory(int64_t megabytes);

// -T, SIGTERM and SIGXCPU end the process, after printing the statistics if they are wanted. A
// running check is then only interrupted. This must be called before each reply, and ends the
// process in its place.
void signals_end_if_asked(void);
