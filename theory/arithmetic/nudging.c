#include "theory/arithmetic/nudging.h"

#include "theory/integer/rounding.h"

enum { MOST_CELLS_TRIED = 3, SHORT_DISTANCE = 4, TICKS_PER_ATTEMPT = 30 };

// A long step is the least likely to land on another value, and a short one the most likely to fit.
static bool nudge_non_basic(Simplex *simplex, int variable, int range) {
  if (simplex_is_fixed(simplex, variable))
    return false;
  Random *random = &simplex->context->random;
  for (int reach = range; reach;
       reach = reach > SHORT_DISTANCE ? MAX(reach / 16, SHORT_DISTANCE) : 0) {
    int distance = 1 + random_below(random, reach);
    budget_spend(&simplex->context->budget, TICKS_PER_ATTEMPT);
    if (try_shift(simplex, variable, distance) || try_shift(simplex, variable, -distance))
      return true;
  }
  return false;
}

bool nudge_variable(Simplex *simplex, int variable, int rivals) {
  assert(!simplex_variable(simplex, variable)->is_slack);
  // In a range of this size, a random value is most likely none of the rivals.
  int range = (int)MIN(4 * (int64_t)rivals, INT32_MAX);
  if (simplex_variable(simplex, variable)->row == NON_BASIC)
    return nudge_non_basic(simplex, variable, range);
  const Row *row = simplex_row(simplex, variable);
  int tried = 0;
  for (int place = 0; place < row->cells.count && tried < MOST_CELLS_TRIED; place++) {
    int other = row->cells.items[place].variable;
    if (nudge_non_basic(simplex, other, range))
      return true;
    tried += !simplex_is_fixed(simplex, other);
  }
  return false;
}
