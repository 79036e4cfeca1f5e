// The numeric half of a local search: it keeps the values of the variables, and flips the atoms of
// the walk to agree with them.
#pragma once

#include "sls/integer/compound_moves.h"

// For this many steps after a move, its variable may not move back.
enum { SHORTEST_TABU = 3, LONGEST_TABU = 12 };

typedef struct Numbers Numbers;

// The first member of each kind.
struct Numbers {
  // Gives every variable a value, from `initial` where that is given and usable, and every atom its
  // truth. Fails if the values cannot be represented.
  bool (*reset)(Numbers *numbers, const Assignment *initial);
  // Makes a move that lowers the weight of the false clauses, if it finds one.
  bool (*improve)(Numbers *numbers);
  // Makes a move for a false clause, even for the worse. Fails if it finds none.
  bool (*escape)(Numbers *numbers);
  // For when nothing else moves: changes a variable of this atom.
  void (*shake)(Numbers *numbers, int boolean);
  Rational (*value)(const Numbers *numbers, int variable);
  void (*keep_best)(Numbers *numbers);
  void (*read_best)(const Numbers *numbers, Assignment *assignment);
  void (*destroy)(Numbers *numbers);

  double smoothing;           // the probability for walk_update_weights
  int boolean_turn, own_turn; // steps without gain in each mode, were all false literals its own
};

// NULL if the problem has a real variable or a number beyond machine words.
Numbers *integer_numbers_new(Walk *walk, const Incidence *incidence, CompoundMoves compound);
// For any problem.
Numbers *real_numbers_new(Walk *walk, const Incidence *incidence);
