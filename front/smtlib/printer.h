// Values and statistics as text, laid out as Z3 does it.
#pragma once

#include "front/api/solver.h"

void print_exact(Text *text, Sort sort, Real value);
void print_type(Text *text, const Tandem *solver, Type type);
// As the solver's settings ask. An array is one of the solver's model.
void print_value(Text *text, const Tandem *solver, Type type, Real value);
// The same in the words of tandem_value.
void print_plain_value(Text *text, const Tandem *solver, Type type, Real value);
// After a check: the optimum of this objective, or else `(interval low high)`.
void print_optimum(Text *text, const Tandem *solver, int objective);

typedef enum { LAYOUT_JSON, LAYOUT_SMTLIB } Layout;
void print_statistics(Text *text, const Statistics *statistics, Layout layout);
