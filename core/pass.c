#include "core/pass.h"

#define PASS_ROW(extra, constant, name, timer, keeps, logging)                                     \
  {offsetof(Statistics, timer), keeps, logging},

static const struct {
  size_t timer; // its offset in Statistics
  Preservation keeps;
  Logging logging;
} rows[] = {PASS_TABLE(PASS_ROW, )};

bool pass_may_run(Pass pass, const Options *options, Preservation needed, const Proof *proof) {
  return !(options->disabled_passes >> pass & 1) && rows[pass].keeps >= needed &&
         (!proof || rows[pass].logging >= (proof->refuses_trust ? LOG_REASONS : LOG_TRUSTED));
}

void pass_count_time(Pass pass, Statistics *statistics, double start) {
  void *timer = (char *)statistics + rows[pass].timer;
  *(double *)timer += clock_seconds() - start;
}
