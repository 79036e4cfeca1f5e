// The calls of large defined functions: those that have been expanded, so that none is expanded
// twice, and those that are deferred, for which a variable stands in the body of another function.
#pragma once

#include "front/api/symbols.h"

typedef struct {
  Meaning function;
  int first_argument; // its place in `arguments`
  Term result;        // the expansion, or the variable of a deferred call
  int store_size;     // when it was recorded; it lasts as long as all those terms
  bool is_deferred;
} Call;

// A zeroed table is empty.
typedef struct {
  VECTOR(Call) entries;
  IntVector arguments;
  HashIndex index;    // of the expanded ones
  IntVector deferred; // by ordinal of variable: 1 + the place of the call that it stands for
} Calls;

void calls_free(Calls *calls);
// Must follow terms_truncate.
void calls_truncate(Calls *calls, const Terms *terms);

// The arguments must not point into the table.
void calls_record(Calls *calls, const Terms *terms, const Meaning *function, const Term *arguments,
                  Term expansion);
// The expansion that has been recorded, or TERM_NONE.
Term calls_find(const Calls *calls, const Meaning *function, const Term *arguments);

// Returns a new variable that stands for the call.
Term calls_defer(Calls *calls, Terms *terms, const Meaning *function, const Term *arguments);
// The call that a term stands for, or NULL. The next change of the table may move it.
const Call *calls_deferred(const Calls *calls, const Terms *terms, Term term);

static inline Term call_argument(const Calls *calls, const Call *call, int position) {
  return calls->arguments.items[call->first_argument + position];
}
