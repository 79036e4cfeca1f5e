// What the process does about signals, its own time limit, and memory that runs out.
#pragma once

#include "front/tandem.h"

// SIGINT during a check interrupts it. After `seconds`, unless that is 0, the process prints
// "timeout" and ends. A failed allocation ends it with `unknown`.
void signals_install(Tandem *solver, long seconds);

// Makes allocations fail somewhat above the limit that the engines watch for themselves.
void limit_memory(int64_t megabytes);
