// The integer step of LocalSMT: critical moves in two levels, tabu, and a random walk.
#include "sls/integer/values.h"
#include "sls/walk/numbers.h"

enum {
  SAMPLE = 45, // moves scored at level one, and false clauses looked at for them
  SECOND_MOVES = 20,
  // Unlike the paper, level two draws only this many clauses.
  SECOND_DRAWS = 3,
  ESCAPE_MOVES = 5,
  ESCAPE_DRAWS = 3,
  MOST_MOVES = 1024,
  WIDEST_SAMPLED_DOMAIN = 1000,
  OTHER_VALUES = 4,
};

typedef struct {
  Numbers numbers;
  IntegerValues values;
  IntegerMove moves[MOST_MOVES];
  int move_count;
  IntegerMove undo;  // of the last move
  uint64_t round;    // counts the collections of moves
  uint64_t *seen_in; // by Boolean: the round that last took its moves
  CompoundMoves compound;
  IntegerMoves parts; // of the latest compound move
} IntegerSearch;

static Random *random_of(const IntegerSearch *search) {
  return &search->values.walk->context->random;
}

static Side direction_of(const IntegerSearch *search, IntegerMove move) {
  return move.value > search->values.monomials[move.variable] ? UPPER : LOWER;
}

static void offer(IntegerSearch *search, IntegerMove move, bool is_forced) {
  const IntegerVariable *variable = &search->values.variables.items[move.variable];
  if (move.value < variable->low || move.value > variable->high ||
      (move.variable == search->undo.variable && move.value == search->undo.value) ||
      (!is_forced &&
       variable->frozen_until[direction_of(search, move)] > search->values.walk->steps))
    return;
  search->moves[search->move_count < MOST_MOVES ? search->move_count++
                                                : random_below(random_of(search), MOST_MOVES)] =
      move;
}

// Beyond the paper: any other value mends a disequality, and the neighbours are no better than the
// rest of a narrow domain.
static void offer_other_values(IntegerSearch *search, int index, bool is_forced) {
  const IntegerVariable *variable = &search->values.variables.items[index];
  int64_t width = variable->high - variable->low;
  for (int i = 0; width <= WIDEST_SAMPLED_DOMAIN && i < MIN(width - 2, OTHER_VALUES); i++) {
    int64_t value = variable->low + random_below(random_of(search), (int)width + 1);
    if (value != search->values.monomials[index])
      offer(search, (IntegerMove){index, value}, is_forced);
  }
}

static void begin_collection(IntegerSearch *search) {
  search->move_count = 0;
  search->round++;
}

// Collects the moves for the false atoms of a clause. Only a forced move may be tabu. Beyond the
// paper, only a forced move may change a variable whose cofactor is 0, since that cannot change the
// atom.
static void collect(IntegerSearch *search, Clause clause, bool is_forced) {
  IntegerValues *values = &search->values;
  FOR_EACH (literal, &clause) {
    int boolean = literal_boolean(*literal);
    if (walk_boolean(values->walk, boolean)->is_plain || walk_holds(values->walk, *literal) ||
        search->seen_in[boolean] == search->round)
      continue;
    search->seen_in[boolean] = search->round;
    Slices slices =
        incidence_slices(values->incidence, values->incidence->problem->atoms.items[boolean].form);
    FOR_EACH (slice, &slices) {
      int64_t found[2];
      if (!is_forced && slopes_is_flat(&values->slopes, slice))
        continue;
      for (int count = integer_critical_values(values, slice, *literal, found); count > 0; count--)
        offer(search, (IntegerMove){slice->variable, found[count - 1]}, is_forced);
      if (*literal < 0 && values->atoms.items[boolean].low == values->atoms.items[boolean].high)
        offer_other_values(search, slice->variable, is_forced);
    }
    budget_spend(&values->walk->context->budget, slices.count);
  }
  budget_spend(&values->walk->context->budget, 1 + clause.count / 2);
}

// Among moves of equal score, prefers the smaller value, and then the one whose opposite move is
// longer ago.
static bool breaks_tie(const IntegerSearch *search, IntegerMove move, IntegerMove rival) {
  if (llabs(move.value) != llabs(rival.value))
    return llabs(move.value) < llabs(rival.value);
  const IntegerVariable *variables = search->values.variables.items;
  return variables[move.variable].moved_at[side_opposite(direction_of(search, move))] <
         variables[rival.variable].moved_at[side_opposite(direction_of(search, rival))];
}

static void make_move(IntegerSearch *search, IntegerMove move) {
  IntegerVariable *variable = &search->values.variables.items[move.variable];
  Side direction = direction_of(search, move);
  uint64_t now = search->values.walk->steps;
  variable->moved_at[direction] = now;
  variable->frozen_until[side_opposite(direction)] =
      now + (uint64_t)random_between(random_of(search), SHORTEST_TABU, LONGEST_TABU);
  search->undo = (IntegerMove){move.variable, search->values.monomials[move.variable]};
  integer_values_move(&search->values, move);
}

// Says whether this round has not just scored the same move. Several false atoms often ask the same
// of a variable that they share.
static bool is_first_scoring(IntegerSearch *search, IntegerMove move) {
  Scoring *last = &search->values.variables.items[move.variable].scored[direction_of(search, move)];
  bool is_first = last->round != search->round || last->value != move.value;
  *last = (Scoring){search->round, move.value};
  return is_first;
}

// Makes the best of a sample of the collected moves, if its score reaches `least`.
static bool make_best_move(IntegerSearch *search, int64_t least) {
  IntegerValues *values = &search->values;
  IntegerMove best = {.variable = -1};
  int64_t best_score = least;
  for (int i = 0; i < MIN(search->move_count, SAMPLE); i++) {
    if (search->move_count > SAMPLE) {
      int drawn = random_between(random_of(search), i, search->move_count - 1);
      SWAP(search->moves[i], search->moves[drawn]);
    }
    IntegerMove move = search->moves[i];
    int64_t score;
    if (!is_first_scoring(search, move) || !integer_values_score(values, move, &score))
      continue;
    if (score > best_score ||
        (score == best_score && (best.variable < 0 || breaks_tie(search, move, best)))) {
      best = move;
      best_score = score;
    }
  }
  if (best.variable >= 0)
    make_move(search, best);
  return best.variable >= 0;
}

static bool improve(Numbers *numbers) {
  IntegerSearch *search = (IntegerSearch *)numbers;
  const Walk *walk = search->values.walk;
  begin_collection(search);
  for (int i = 0; i < walk_sample_size(walk, SAMPLE); i++)
    collect(search, walk_sample(walk, SAMPLE, i), false);
  if (make_best_move(search, 1))
    return true;
  // Level two: a false literal of a true clause. The atoms seen at level one stay marked.
  search->move_count = 0;
  for (int draw = 0; draw < SECOND_DRAWS && search->move_count < SECOND_MOVES; draw++) {
    int clause = random_below(random_of(search), walk->clauses.count);
    if (walk->clauses.items[clause].true_count < walk->clauses.items[clause].count)
      collect(search, walk_clause(walk, clause), false);
  }
  return make_best_move(search, 1);
}

// Beyond the paper: a forced move that breaks an equality is followed at once by one that mends it.
static void restore_an_equality(IntegerSearch *search) {
  const IntegerValues *values = &search->values;
  begin_collection(search);
  FOR_EACH (boolean, &values->flips)
    if (values->atoms.items[*boolean].low == values->atoms.items[*boolean].high &&
        walk_boolean(values->walk, *boolean)->score > 0)
      collect(search, (Clause){boolean, 1}, false);
  make_best_move(search, INT64_MIN);
}

static bool make_compound_move(IntegerSearch *search) {
  search->parts.count = 0;
  if (search->compound.find)
    search->compound.find(search->compound.client, &search->values, &search->parts);
  FOR_EACH (part, &search->parts)
    make_move(search, *part);
  return search->parts.count;
}

static bool escape(Numbers *numbers) {
  IntegerSearch *search = (IntegerSearch *)numbers;
  if (make_compound_move(search))
    return true;
  begin_collection(search);
  for (int draw = 0; draw < ESCAPE_DRAWS && search->move_count < ESCAPE_MOVES; draw++)
    collect(search, walk_random_false_clause(search->values.walk), true);
  if (!make_best_move(search, INT64_MIN))
    return false;
  restore_an_equality(search);
  return true;
}

// Sets a variable of the atom to its starting value, or to a neighbour of that if it is already
// there.
static void shake(Numbers *numbers, int boolean) {
  IntegerSearch *search = (IntegerSearch *)numbers;
  const Incidence *incidence = search->values.incidence;
  Slices slices = incidence_slices(incidence, incidence->problem->atoms.items[boolean].form);
  int chosen = slices.items[random_below(random_of(search), slices.count)].variable;
  const IntegerVariable *variable = &search->values.variables.items[chosen];
  int64_t value = variable->home;
  if (value == search->values.monomials[chosen])
    value += random_below(random_of(search), 2) ? 1 : -1;
  if (value >= variable->low && value <= variable->high)
    make_move(search, (IntegerMove){chosen, value});
}

static bool reset(Numbers *numbers, const Assignment *initial) {
  IntegerSearch *search = (IntegerSearch *)numbers;
  search->undo.variable = -1;
  return integer_values_reset(&search->values, initial);
}

static Rational present_value(const Numbers *numbers, int variable) {
  return rational_of(((const IntegerSearch *)numbers)->values.monomials[variable]);
}

static void keep_best(Numbers *numbers) {
  integer_values_keep_best(&((IntegerSearch *)numbers)->values);
}

static void read_best(const Numbers *numbers, Assignment *assignment) {
  const IntegerValues *values = &((const IntegerSearch *)numbers)->values;
  for (int i = 0; i < values->variables.count; i++)
    rational_set(&assignment->values.items[i], rational_of(values->variables.items[i].best));
}

static void destroy(Numbers *numbers) {
  IntegerSearch *search = (IntegerSearch *)numbers;
  integer_values_free(&search->values);
  free(search->seen_in);
  VECTOR_FREE(&search->parts);
  free(search);
}

Numbers *integer_numbers_new(Walk *walk, const Incidence *incidence, CompoundMoves compound) {
  IntegerSearch *search = ALLOCATE(IntegerSearch, 1);
  search->numbers = (Numbers){.reset = reset,
                              .improve = improve,
                              .escape = escape,
                              .shake = shake,
                              .value = present_value,
                              .keep_best = keep_best,
                              .read_best = read_best,
                              .destroy = destroy,
                              .smoothing = 0.0004,
                              .boolean_turn = 5,
                              .own_turn = 20};
  search->compound = compound;
  search->seen_in = ALLOCATE(uint64_t, walk->booleans.count);
  if (integer_values_init(&search->values, walk, incidence))
    return &search->numbers;
  destroy(&search->numbers);
  return NULL;
}
