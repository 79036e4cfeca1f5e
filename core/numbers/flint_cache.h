// FLINT keeps a cache for each thread. It would leak when the thread ends, but must not be freed
// before: a host that uses FLINT itself may point into it.
#pragma once

// For every thread that may use FLINT on our behalf. It is cheap to call again.
void flint_clean_up_at_thread_exit(void);
