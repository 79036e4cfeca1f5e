// Values, models and statistics as text, laid out as Z3 does it.
#pragma once

#include "front/api/solver.h"

void print_value(Text *text, Sort sort, Real value);
// After sat.
void print_model(Text *text, const Tandem *solver);

typedef enum { LAYOUT_JSON, LAYOUT_SMTLIB } Layout;
void print_statistics(Text *text, const Statistics *statistics, Layout layout);
