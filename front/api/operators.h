// SMT-LIB's functions: their names, their sorts, and what they are in terms of the store.
#pragma once

#include "front/api/symbols.h"
#include "front/api/text.h"
#include "front/tandem.h"

enum { OPERATOR_COUNT = TANDEM_STORE + 1 };

// The operands of ARRAY_ACCESS are an array, an index and perhaps an element.
typedef enum { BOOLEANS, NUMBERS, INTEGERS, ALIKE, ARRAY_ACCESS } Operands;

const char *operator_name(TandemOperator function);
Operands operator_operands(TandemOperator function);

// May overwrite the arguments. On a wrong sort or arity, appends the cause to `error` and returns
// TERM_NONE. `sorts` has the name of each type in its place.
Term operator_apply(Terms *terms, const Symbols *sorts, TandemOperator function, Term *arguments,
                    int count, Text *error);

// The term as an index or an element of this type, for which a Bool is 1 or 0. TERM_NONE unless it
// has that type or goes from Int to Real.
Term as_number_of(Terms *terms, Term term, Type type);
// A term that is this large as a tree is never folded.
enum { MOST_FOLDED_TERMS = 200 };
// Whether a short term has only numbers, sums, products and quotients; sets its value then.
bool fold_constant(const Terms *terms, Term term, Rational *value);
