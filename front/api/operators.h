// SMT-LIB's functions: their names, their sorts, and what they are in terms of the store.
#pragma once

#include "front/api/symbols.h"
#include "front/api/text.h"
#include "front/tandem.h"

// The public operators come first; only scripts have the rest.
enum {
  PUBLIC_OPERATORS = TANDEM_IS_INT + 1,
  OPERATOR_REM = PUBLIC_OPERATORS,
  OPERATOR_STANDARD_POWER,
  OPERATOR_COUNT
};

typedef enum { BOOLEANS, NUMBERS, INTEGERS, ALIKE } Operands;

const char *operator_name(int function);
Operands operator_operands(int function);

// May overwrite the arguments. On a wrong sort or arity, appends the cause to `error` and returns
// TERM_NONE. `sorts` has the name of each type in its place.
Term operator_apply(Terms *terms, const Symbols *sorts, int function, Term *arguments, int count,
                    Text *error);

// The term as one of this type; TERM_NONE unless it is one already or goes from Int to Real.
Term coerce(Terms *terms, Term term, Type type);
// 1 if the formula holds, else 0.
Term indicator(Terms *terms, Term formula);
// A term that is this large as a tree is never folded.
enum { MOST_FOLDED_TERMS = 200 };
// Whether a short term has only numbers, sums, products and quotients; sets its value then.
bool fold_constant(const Terms *terms, Term term, Rational *value);
