#include "core/numbers/flint_cache.h"

#include <flint/flint.h>
#include <pthread.h>
#include <stdbool.h>

// A thread's exit can only be hooked through a key of the whole process. These are set once.
static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t key;
static bool has_key;

static void clean_up(void *unused) {
  (void)unused;
  flint_cleanup();
}

static void create_key(void) {
  has_key = pthread_key_create(&key, clean_up) == 0;
}

void flint_clean_up_at_thread_exit(void) {
  pthread_once(&once, create_key);
  if (has_key)
    pthread_setspecific(key, &key);
}
