#include "hybrid/quantifiers/game.h"

#include "core/projection/projection.h"
#include "hybrid/quantifiers/pinning.h"
#include "hybrid/quantifiers/player.h"

// After so many ticks, a move at level 0 is left to the whole plan.
enum { FIRST_MOVE_TICKS = 2000000 };
enum { TICKS_PER_EQUATION = 30 };

typedef struct {
  const Prenex *prenex;
  Terms *terms;
  Context *context;
  Player players[2];   // by the parity of their levels: the matrix or its negation, and lemmas
  VECTOR(Model) moves; // by level; the next one is to be made
  IntVector levels;    // by index of term: 1 + the highest level in it, once it is in the game
  IntVector atoms, variables;
  IntVector applications;     // and the divisions that may be by zero
  IntVector ground_arguments; // of level 0
  IntVector open_arguments;   // of higher levels
  bool needs_whole_model;
  Evaluator evaluator;
  Projector projector;
} Game;

static int level_of(const Game *game, Term term) {
  return game->levels.items[term_index(term)] - 1;
}

static void note_argument(Game *game, Term argument) {
  IntVector *list = level_of(game, argument) ? &game->open_arguments : &game->ground_arguments;
  VECTOR_PUSH(list, argument);
}

static void note_term(Game *game, Term term) {
  const Terms *terms = game->terms;
  TermKind kind = term_kind(terms, term);
  int level =
      kind == KIND_VARIABLE ? int_map_get(&game->prenex->levels, term_ordinal(terms, term)) : 0;
  for (int i = 0; i < term_arity(terms, term); i++)
    level = MAX(level, level_of(game, term_child(terms, term, i)));
  int_map_set(&game->levels, term_index(term), 1 + level);
  if (term_is_atom(terms, term))
    VECTOR_PUSH(&game->atoms, term);
  if (kind == KIND_VARIABLE)
    VECTOR_PUSH(&game->variables, term);
  if (reads_table(terms, term))
    VECTOR_PUSH(&game->applications, term);
  for (int i = 1; i <= term_argument_count(terms, term); i++)
    note_argument(game, term_child(terms, term, i));
  if (term_type(terms, term) > SORT_REAL && kind != KIND_FUNCTION)
    note_argument(game, term);
  game->needs_whole_model |=
      level && (term_argument_count(terms, term) || term_type(terms, term) > SORT_REAL ||
                term_is_nonlinear(terms, term));
}

static void note_formula(Game *game, Term formula) {
  IntVector reached = terms_reachable_from(game->terms, formula);
  FOR_EACH (term, &reached)
    if (!int_map_get(&game->levels, term_index(*term)))
      note_term(game, *term);
  VECTOR_FREE(&reached);
  game->ground_arguments.count =
      sort_unique_ints(game->ground_arguments.items, game->ground_arguments.count);
  game->open_arguments.count =
      sort_unique_ints(game->open_arguments.items, game->open_arguments.count);
}

// Appends the atoms below the next level, with their values after the last move.
static bool assume_last_move(Game *game, IntVector *literals) {
  if (!game->moves.count)
    return true;
  game->evaluator.model = &VECTOR_LAST(&game->moves);
  evaluator_rewind(&game->evaluator, 0);
  FOR_EACH (atom, &game->atoms)
    if (level_of(game, *atom) < game->moves.count &&
        !append_true_literal(&game->evaluator, *atom, literals))
      return false;
  return true;
}

// A function that a bound variable meets takes its latest result at all further points.
static void extend_tables(const Game *game, Model *model) {
  IntVector is_open = {0};
  FOR_EACH (application, &game->applications)
    if (level_of(game, *application) && term_kind(game->terms, *application) == KIND_APPLY)
      int_map_set(&is_open, term_ordinal(game->terms, term_child(game->terms, *application, 0)),
                  true);
  for (int i = model->entries.count - 1; i >= 0; i--)
    if (int_map_get(&is_open, model->entries.items[i].function))
      model_set_entry(model, model->entries.items[i].function, NULL, 0,
                      model->entries.items[i].result);
  VECTOR_FREE(&is_open);
}

// The one variable of level 1 in the term; TERM_NONE if it has none, or others that are not of
// level 0.
static Term sole_variable(const Game *game, Term term) {
  IntVector reached = terms_reachable_from(game->terms, term);
  Term found = TERM_NONE;
  int count = 0;
  budget_spend(&game->context->budget, 10 * (int64_t)reached.count);
  FOR_EACH (part, &reached) {
    if (term_kind(game->terms, *part) == KIND_VARIABLE && level_of(game, *part)) {
      found = *part;
      count++;
    }
  }
  VECTOR_FREE(&reached);
  return count == 1 && level_of(game, found) == 1 ? found : TERM_NONE;
}

// Asks each universal variable to make one of its arguments a ground one, as E-matching would.
static void prefer_ground_arguments(Game *game, IntVector *formulas) {
  Terms *terms = game->terms;
  IntVector is_asked = {0};
  FOR_EACH (argument, &game->open_arguments) {
    budget_spend(&game->context->budget,
                 (int64_t)TICKS_PER_EQUATION * game->ground_arguments.count);
    if (budget_expired(&game->context->budget))
      break;
    Term variable = sole_variable(game, *argument), choice = TERM_FALSE;
    if (!variable || int_map_get(&is_asked, term_index(variable)))
      continue;
    FOR_EACH (ground, &game->ground_arguments)
      if (term_type(terms, *ground) == term_type(terms, *argument))
        choice = terms_or(terms, choice, terms_equal(terms, *argument, *ground));
    int_map_set(&is_asked, term_index(variable), choice != TERM_FALSE);
    if (choice != TERM_FALSE)
      VECTOR_PUSH(formulas, choice);
  }
  VECTOR_FREE(&is_asked);
}

// Pins a term of level 0 to its value after the first move, and any other to the table that it
// reads.
static void pin(Game *game, Term term, IntVector *formulas) {
  const Model *first = &game->moves.items[0];
  Real value;
  if (!level_of(game, term) && evaluate(&game->evaluator, term, &value)) {
    pin_to_value(game->terms, first, term, value, formulas);
  } else if (reads_table(game->terms, term) && !budget_expired(&game->context->budget)) {
    Term table = table_at(game->terms, first, term, &game->context->budget);
    if (table)
      VECTOR_PUSH(formulas, terms_equal(game->terms, term, table));
  }
}

// The move at level 1 against the whole model, which it adds to the literals. It needs no failed
// assumptions, since without a move the game is over.
static Outcome refute_model(Game *game, Player *player, IntVector *literals, Model *move) {
  int size = terms_size(game->terms);
  FOR_EACH (variable, &game->variables)
    pin(game, *variable, literals);
  FOR_EACH (application, &game->applications)
    pin(game, *application, literals);
  int pinned = literals->count;
  prefer_ground_arguments(game, literals);
  Outcome outcome = player_move_anew(player, literals, move);
  if (outcome == OUTCOME_UNSAT && literals->count > pinned) {
    literals->count = pinned;
    outcome = player_move_anew(player, literals, move);
  }
  terms_truncate(game->terms, size);
  return outcome;
}

// After unsat above level 1, the literals are those that leave the player no move.
static Outcome find_move(Game *game, Player *player, IntVector *literals, Model *move) {
  int level = game->moves.count;
  if (level == 1 && game->needs_whole_model)
    return refute_model(game, player, literals, move);
  if (!game->prenex->deepest)
    return player_move_anew(player, literals, move);
  return player_move(player, literals, level ? ENDLESS_MOVE : FIRST_MOVE_TICKS, move);
}

// Has the player, who has no move, avoid the positions from which the opponent can repeat the last
// one. The game goes back to the player's first move that can do so.
static bool learn(Game *game, Player *player, const IntVector *core) {
  int level = game->moves.count;
  IntVector targets = {0}, region = {0};
  FOR_EACH (variable, &game->variables)
    if (level_of(game, *variable) >= level - 1)
      VECTOR_PUSH(&targets, *variable);
  bool is_projected = project(&game->projector, core, &targets, &region);
  if (is_projected) {
    Term lemma = term_not(terms_conjunction(game->terms, &region));
    note_formula(game, lemma);
    VECTOR_PUSH(&player->formulas, lemma);
    game->context->statistics->projections++;
    while (game->moves.count > level_of(game, lemma) + (level - level_of(game, lemma)) % 2)
      model_free(&VECTOR_POP(&game->moves));
  }
  VECTOR_FREE(&targets);
  VECTOR_FREE(&region);
  return is_projected;
}

// Paused means that the game goes on. Once all atoms have values, one of the players has no move,
// unless a power has been relaxed.
static Outcome take_turn(Game *game, IntVector *literals) {
  int level = game->moves.count;
  Player *player = &game->players[level % 2];
  literals->count = 0;
  if (level > game->prenex->deepest + 2 || !assume_last_move(game, literals))
    return OUTCOME_GAVE_UP;
  Model move = {0};
  Outcome outcome = find_move(game, player, literals, &move);
  if (outcome == OUTCOME_SAT) {
    if (!level)
      extend_tables(game, &move);
    VECTOR_PUSH(&game->moves, move);
    return game->prenex->deepest ? OUTCOME_PAUSED : OUTCOME_SAT;
  }
  model_free(&move);
  if (outcome != OUTCOME_UNSAT)
    return OUTCOME_GAVE_UP;
  if (level < 2)
    return level ? OUTCOME_SAT : OUTCOME_UNSAT;
  return learn(game, player, literals) ? OUTCOME_PAUSED : OUTCOME_GAVE_UP;
}

static void game_free(Game *game) {
  player_free(&game->players[0]);
  player_free(&game->players[1]);
  FOR_EACH (move, &game->moves)
    model_free(move);
  VECTOR_FREE(&game->moves);
  VECTOR_FREE(&game->levels);
  VECTOR_FREE(&game->atoms);
  VECTOR_FREE(&game->variables);
  VECTOR_FREE(&game->applications);
  VECTOR_FREE(&game->ground_arguments);
  VECTOR_FREE(&game->open_arguments);
  evaluator_free(&game->evaluator);
}

CheckResult play_game(const Prenex *prenex, Context *context, Model *model) {
  Budget *budget = &context->budget;
  Game game = {.prenex = prenex,
               .terms = prenex->terms,
               .context = context,
               .evaluator = {.terms = prenex->terms, .budget = budget}};
  game.projector = (Projector){.terms = game.terms,
                               .evaluator = &game.evaluator,
                               .budget = budget,
                               .ground_arguments = &game.ground_arguments};
  note_formula(&game, prenex->matrix);
  for (int side = 0; side < 2; side++) {
    game.players[side] = (Player){.terms = game.terms, .context = context};
    VECTOR_PUSH(&game.players[side].formulas, term_not_if(prenex->matrix, side));
  }
  IntVector literals = {0};
  Outcome outcome = OUTCOME_PAUSED;
  while (outcome == OUTCOME_PAUSED && !budget_expired(budget))
    outcome = budget_guard(budget, take_turn(&game, &literals));
  VECTOR_FREE(&literals);
  if (outcome == OUTCOME_SAT)
    SWAP(*model, game.moves.items[0]);
  game_free(&game);
  if (outcome == OUTCOME_SAT || outcome == OUTCOME_UNSAT)
    return (CheckResult){.answer = outcome == OUTCOME_SAT ? ANSWER_SAT : ANSWER_UNSAT,
                         .engine = "game"};
  return budget->expiry ? result_of_failure(budget) : result_unknown(REASON_INCOMPLETE);
}
