// Reads a model, and evaluates the assertions and assumptions of the check in it.
#pragma once

#include "reader.h"
#include "verdict.h"

// The reader's lexer is at the first entry, and its scope is at the check.
void model_check(Reader *reader, Verdict *verdict);
