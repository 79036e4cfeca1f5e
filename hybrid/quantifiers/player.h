// An incremental search over a growing list of formulas, which is asked for models in which some
// literals hold.
#pragma once

#include "core/terms/evaluator.h"
#include "hybrid/incremental/search.h"

#define ENDLESS_MOVE (UINT64_MAX / 4)

// Initialise the first two fields.
typedef struct {
  Terms *terms;
  Context *context;
  IncrementalSearch *search;
  IntVector formulas;
} Player;

void player_free(Player *player);

// Solves from scratch with the whole plan, which does not say which literals it has needed. The
// model is replaced.
Outcome player_move_anew(Player *player, const IntVector *literals, Model *model);
// Searches for so many ticks, and then solves from scratch, as it does if the search gives up.
// After sat, the model is replaced. After unsat, only the literals that the refutation needed are
// left.
Outcome player_move(Player *player, IntVector *literals, uint64_t ticks, Model *model);

// Appends an atom as the literal that holds in the evaluator's model.
bool append_true_literal(Evaluator *evaluator, Term atom, IntVector *literals);
