// Options by name: Tandem's own, and the keywords of SMT-LIB and Z3 that stand for them.
#pragma once

#include "front/api/solver.h"

// A row of the option table, or a setting that the library offers.
bool solver_set_option(Tandem *solver, const char *name, const char *value);

typedef enum { KEYWORD_SET, KEYWORD_FAILED, KEYWORD_UNSUPPORTED } KeywordStatus;

// As set-option, for a keyword without its colon. One that only tunes or formats Z3 counts as set.
KeywordStatus solver_set_keyword(Tandem *solver, const char *keyword, const char *value);
// Appends its value. Fails if it has none.
bool solver_get_keyword(Tandem *solver, const char *keyword, Text *text);
// Whether the option can change what a script means, and not only how it is solved or printed.
bool keyword_changes_answers(const char *keyword, const char *value);
