// Sorts as scripts write them.
#pragma once

#include "front/smtlib/script.h"

// From the current token. Gives a Type, or -n for the n-th parameter of a sort being defined.
bool parse_sort(Script *script, int *sort);

static inline bool parse_next_sort(Script *script, int *sort) {
  lexer_next(&script->lexer);
  return parse_sort(script, sort);
}
