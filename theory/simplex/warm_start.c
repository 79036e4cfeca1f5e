#include "theory/simplex/warm_start.h"

#include "theory/simplex/floating_point.h"
#include "theory/simplex/pivoting.h"

#include <limits.h>

static const DeltaRational *target_of(const Simplex *simplex, const CharVector *placements,
                                      int variable) {
  Placement placement = (Placement)placements->items[variable];
  if (placement != PLACE_LOWER && placement != PLACE_UPPER)
    return NULL;
  return &simplex_bound(simplex, variable, placement == PLACE_LOWER ? LOWER : UPPER)->limit;
}

// Every non-basic variable ends within its bounds.
static void place_non_basic(Simplex *simplex, const CharVector *placements) {
  for (int variable = 0; variable < simplex->variables.count; variable++) {
    Side side;
    if (simplex_variable(simplex, variable)->row != NON_BASIC)
      continue;
    const DeltaRational *target = target_of(simplex, placements, variable);
    if (!target && simplex_breaks_bound(simplex, variable, &side))
      target = &simplex_bound(simplex, variable, side)->limit;
    if (target && delta_compare(target, simplex_value(simplex, variable)) != 0)
      simplex_move_to(simplex, variable, target);
  }
}

// Markowitz's measure of the fill that the best pivot of this row causes.
static int64_t best_pivot(const Simplex *simplex, const CharVector *placements, int slack,
                          int *place) {
  const Row *row = simplex_row(simplex, slack);
  int shortest = INT_MAX;
  for (int i = 0; i < row->cells.count; i++) {
    int variable = row->cells.items[i].variable,
        length = simplex->tableau.columns.items[variable].count;
    if (placements->items[variable] == PLACE_BASIC && length < shortest) {
      shortest = length;
      *place = i;
    }
  }
  budget_spend(&simplex->context->budget, 1 + row->cells.count / 4);
  return shortest == INT_MAX ? INT64_MAX : (int64_t)(shortest - 1) * (row->cells.count - 1);
}

static bool pivot_next(Simplex *simplex, const CharVector *placements, IntVector *leaving) {
  int64_t least = INT64_MAX;
  int chosen = 0, chosen_place = 0;
  for (int i = 0; i < leaving->count && least > 0; i++) {
    int place = 0;
    int64_t fill = best_pivot(simplex, placements, leaving->items[i], &place);
    if (fill < least) {
      least = fill;
      chosen = i;
      chosen_place = place;
    }
  }
  if (least == INT64_MAX)
    return false;
  int slack = leaving->items[chosen];
  leaving->items[chosen] = VECTOR_POP(leaving);
  simplex_exchange(simplex, slack, chosen_place, target_of(simplex, placements, slack), true);
  return true;
}

void simplex_jump(Simplex *simplex, int64_t ticks) {
  CharVector placements = floating_point_basis(simplex, ticks);
  if (!placements.count)
    return;
  simplex_drop_rows(simplex);
  place_non_basic(simplex, &placements);
  IntVector leaving = {0};
  for (int slack = 0; slack < simplex->variables.count; slack++) {
    if (simplex_variable(simplex, slack)->is_slack && target_of(simplex, &placements, slack)) {
      simplex_wake(simplex, slack);
      VECTOR_PUSH(&leaving, slack);
    }
  }
  while (!budget_expired(&simplex->context->budget) && pivot_next(simplex, &placements, &leaving))
    continue;
  for (int variable = 0; variable < simplex->variables.count; variable++)
    simplex_suspect(simplex, variable);
  simplex->context->statistics->basis_jumps++;
  VECTOR_FREE(&leaving);
  VECTOR_FREE(&placements);
}
