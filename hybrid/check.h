// One check-sat, from assertions to a verified answer.
//
// It goes from the steps that cost only what has changed to those that cost the whole formula. The
// last simplifies all formulas together and runs the whole plan, so neither a scope nor an
// assumption ever selects a weaker engine.
#pragma once

#include "hybrid/incremental/history.h"

typedef struct {
  Terms *terms; // grows during the check and is left as it was
  Formulas formulas;
  History *history; // has the model after sat
  const Options *options;
  Statistics *statistics;
  Limits limits;
  const struct ClusterTask *task; // if the check is one
  struct Proof *proof; // if set, a new one, to which solving from scratch states its steps
} CheckRequest;

CheckResult check_satisfiability(const CheckRequest *request);
// The first step of a client's check, which costs only what has changed since the last. The stacked
// formulas are all the client's assertions, named or not, in the order in which they were made.
// Unless the answer is sat, the check is still to be made, with fewer ticks.
CheckResult check_changes(const CheckRequest *request);

// What every kind of check does first, and last. The store had so many terms at first.
Context check_begin(const CheckRequest *request);
CheckResult check_end(const CheckRequest *request, const Context *context, int term_count,
                      CheckResult result);
