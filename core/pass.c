#include "core/pass.h"

#define PASS_ROW(extra, constant, name, timer, keeps, gives_reasons)                               \
  {offsetof(Statistics, timer), keeps, gives_reasons},

static const struct {
  size_t timer; // its offset in Statistics
  Preservation keeps;
  bool gives_reasons;
} rows[] = {PASS_TABLE(PASS_ROW, )};

bool pass_may_run(Pass pass, const Options *options, Preservation needed, const Proof *proof) {
  return !(options->disabled_passes >> pass & 1) && rows[pass].keeps >= needed &&
         (rows[pass].gives_reasons || !proof || !proof->refuses_trust);
}

void pass_count_time(Pass pass, Statistics *statistics, double start) {
  void *timer = (char *)statistics + rows[pass].timer;
  *(double *)timer += clock_seconds() - start;
}
