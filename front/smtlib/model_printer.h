// Models as text, laid out as Z3 does it.
#pragma once

#include "front/api/solver.h"

// After sat.
void print_model(Text *text, Tandem *solver);
