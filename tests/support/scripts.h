// Running SMT-LIB text in tests.
#pragma once

#include "front/api/solver.h"

#include <criterion/criterion.h>

// Runs the script on a new solver and compares all its replies.
void expect_replies(const char *script, const char *expected);
// The same for a script with an error: the replies hold this text.
void expect_error(const char *script, const char *part);
// Runs a script that must succeed, and returns the replies.
const char *run_script(Tandem *solver, const char *script);
