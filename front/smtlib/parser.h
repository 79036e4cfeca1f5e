// Terms, built as their text arrives. Open parentheses wait on a stack of frames, so depth costs
// no recursion.
#pragma once

#include "front/smtlib/script.h"

// These start at the current token and end on their last one.
Term parse_term(Script *script);
Term parse_formula(Script *script);
// Reads the next term, leaving it as written in `transcript`; TERM_NONE at ')' or on an error.
Term parse_transcribed(Script *script, bool *failed);
