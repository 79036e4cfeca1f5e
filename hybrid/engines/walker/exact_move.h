// A move of the integer local search that solves a whole block by the simplex. An equation of
// Farkas' lemma holds only if several multipliers change at once, which single moves seldom
// achieve.
//
// The small domains and a cover of the products keep their values, so all atoms are linear in the
// other variables. The block starts from a literal of a false clause. It takes in each atom that
// shares a variable with it: as it is if a clause depends on that, or flipped if that would mend
// more.
#pragma once

#include "sls/integer/compound_moves.h"
#include "theory/benders/decomposition.h"

typedef struct {
  CharVector is_fixed; // by monomial
  uint64_t ticks;      // that the attempts have taken in this call of local search

  Block block;
  IntVector columns;   // by variable: 1 + its column in the block, or 0
  IntVector atoms;     // the Booleans that the block has taken in
  CharVector is_taken; // by Boolean
} ExactMove;

// The problem is one that decomposition_applies to. A zeroed ExactMove can be freed too.
void exact_move_init(ExactMove *move, const Problem *problem);
void exact_move_free(ExactMove *move);

// As `find` in compound_moves.h, for a client that is an ExactMove.
void exact_move_find(void *client, const IntegerValues *values, IntegerMoves *moves);
