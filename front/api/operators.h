// SMT-LIB's functions: their names, their sorts, and what they are in terms of the store.
#pragma once

#include "core/terms/terms.h"
#include "front/api/text.h"
#include "front/tandem.h"

enum { OPERATOR_COUNT = TANDEM_IS_INT + 1 };

const char *operator_name(TandemOperator function);
const char *sort_name(Sort sort);

// May overwrite the arguments. On a wrong sort or arity, appends the cause to `error` and returns
// TERM_NONE.
Term operator_apply(Terms *terms, TandemOperator function, Term *arguments, int count, Text *error);

// The term as one of this sort; TERM_NONE unless it is one already or goes from Int to Real.
Term coerce(Terms *terms, Term term, Sort sort);
