// What the table of passes (core/support/passes.h) means for one check.
#pragma once

#include "core/context.h"
#include "core/proof/proof.h"

// Whether the pass may run: the user has not turned it off, it keeps what the caller needs, and it
// gives reasons if the proof, which may be NULL, refuses trust.
bool pass_may_run(Pass pass, const Options *options, Preservation needed, const Proof *proof);
// Adds the time since `start`, a reading of clock_seconds, to the timer of the pass.
void pass_count_time(Pass pass, Statistics *statistics, double start);
