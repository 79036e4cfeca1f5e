#include "theory/simplex/peeling.h"

#include "theory/simplex/pivoting.h"

// A slack, and the variable that is to satisfy it by a move toward `side`.
typedef struct {
  int slack, variable;
  Side side;
} Duty;

typedef struct {
  Simplex *simplex;
  int (*locks)[2];      // by variable and Side: the remaining slacks that a move that way may break
  bool *remains;        // by slack
  IntVector free_moves; // 2 * variable + side
  VECTOR(Duty) duties;
} Peeler;

static void offer(Peeler *peeler, int variable, Side side) {
  if (!peeler->locks[variable][side] && simplex_can_move(peeler->simplex, variable, side))
    VECTOR_PUSH(&peeler->free_moves, 2 * variable + (int)side);
}

static void change_locks(Peeler *peeler, int slack, int change) {
  const Linear *definition = &peeler->simplex->definitions.items[slack];
  peeler->remains[slack] = change > 0;
  for (Side bounded = LOWER; bounded <= UPPER; bounded++) {
    if (!simplex_bound(peeler->simplex, slack, bounded))
      continue;
    FOR_EACH (summand, definition) {
      Side side = side_scaled(bounded, rational_sign(summand->coefficient));
      peeler->locks[summand->variable][side] += change;
      offer(peeler, summand->variable, side);
    }
  }
  budget_spend(&peeler->simplex->context->budget, definition->count);
}

// Returns how many slacks are bounded.
static int find_duties(Peeler *peeler) {
  const Simplex *simplex = peeler->simplex;
  int bounded = 0;
  for (int slack = 0; slack < simplex->variables.count; slack++) {
    if (simplex_variable(simplex, slack)->is_slack && simplex_is_bounded(simplex, slack)) {
      change_locks(peeler, slack, 1);
      bounded++;
    }
  }
  for (int variable = 0; variable < simplex->variables.count; variable++)
    for (Side side = LOWER; side <= UPPER && !simplex_variable(simplex, variable)->is_slack; side++)
      offer(peeler, variable, side);
  while (peeler->free_moves.count) {
    int move = VECTOR_POP(&peeler->free_moves);
    FOR_EACH (slack, &simplex->users.items[move / 2]) {
      if (!peeler->remains[*slack])
        continue;
      VECTOR_PUSH(&peeler->duties, (Duty){*slack, move / 2, (Side)(move % 2)});
      change_locks(peeler, *slack, -1);
    }
  }
  return bounded;
}

static void clamp(Simplex *simplex, int variable) {
  Side side;
  if (simplex_breaks_bound(simplex, variable, &side))
    simplex_move_to(simplex, variable, &simplex_bound(simplex, variable, side)->limit);
}

static Rational coefficient_in(const Linear *definition, int variable) {
  const Summand *summand = definition->items;
  while (summand->variable != variable)
    summand++;
  return summand->coefficient;
}

// Rounds the number toward `side`, unless it is an integer.
static void round_toward(DeltaRational *number, Side side) {
  Rational sign = rational_of(-side_sign(side));
  delta_divide(number, sign);
  delta_floor(&number->value, number);
  rational_clear(&number->delta);
  delta_divide(number, sign);
}

static void fulfil(Simplex *simplex, Duty duty) {
  Side broken;
  if (!simplex_breaks_bound(simplex, duty.slack, &broken))
    return;
  DeltaRational target = {0};
  delta_subtract(&target, &simplex_bound(simplex, duty.slack, broken)->limit,
                 simplex_value(simplex, duty.slack));
  delta_divide(&target, coefficient_in(&simplex->definitions.items[duty.slack], duty.variable));
  delta_add_multiple(&target, rational_of(1), simplex_value(simplex, duty.variable));
  if (simplex_variable(simplex, duty.variable)->is_integer)
    round_toward(&target, duty.side);
  simplex_move_to(simplex, duty.variable, &target);
  clamp(simplex, duty.variable);
  delta_clear(&target);
}

static void fulfil_duties(Peeler *peeler) {
  Simplex *simplex = peeler->simplex;
  simplex_drop_rows(simplex);
  for (int variable = 0; variable < simplex->variables.count; variable++)
    if (simplex_variable(simplex, variable)->is_slack)
      simplex_suspect(simplex, variable);
    else
      clamp(simplex, variable);
  while (peeler->duties.count && !budget_expired(&simplex->context->budget))
    fulfil(simplex, VECTOR_POP(&peeler->duties));
}

bool simplex_peel(Simplex *simplex) {
  Peeler peeler = {.simplex = simplex,
                   .locks = memory_allocate((size_t)simplex->variables.count, sizeof *peeler.locks),
                   .remains = ALLOCATE(bool, simplex->variables.count)};
  int bounded = find_duties(&peeler);
  bool pays = peeler.duties.count > bounded / 2;
  if (pays)
    fulfil_duties(&peeler);
  free(peeler.locks);
  free(peeler.remains);
  VECTOR_FREE(&peeler.free_moves);
  VECTOR_FREE(&peeler.duties);
  return pays;
}
