#include "hybrid/quantifiers/covers.h"

#include "core/projection/projection.h"
#include "core/terms/binders.h"
#include "hybrid/quantifiers/miniscope.h"
#include "hybrid/quantifiers/player.h"

typedef struct {
  Player outside;  // the formula, and the negation of each conjunction so far
  Player negation; // of the formula
  Player contrary; // what each conjunction must contradict; without a formula, nothing
  IntVector atoms; // of the formula
  Model model;
  Evaluator evaluator;
  Projector projector;
} Cover;

// Keeps only the literals that the player needs to refute them.
static bool keep_core(Player *player, IntVector *literals) {
  Model model = {0};
  bool is_refuted = player_move(player, literals, ENDLESS_MOVE, &model) == OUTCOME_UNSAT;
  model_free(&model);
  return is_refuted;
}

// The conjunction around the cover's model; TERM_NONE on failure.
static Term next_conjunction(Cover *cover, const IntVector *targets) {
  IntVector implicant = {0}, region = {0};
  evaluator_rewind(&cover->evaluator, 0);
  bool is_found = true;
  FOR_EACH (atom, &cover->atoms)
    is_found = is_found && append_true_literal(&cover->evaluator, *atom, &implicant);
  is_found = is_found && keep_core(&cover->negation, &implicant) &&
             project(&cover->projector, &implicant, targets, &region) &&
             (!cover->contrary.formulas.count || keep_core(&cover->contrary, &region));
  Term conjunction = is_found ? terms_conjunction(cover->projector.terms, &region) : TERM_NONE;
  VECTOR_FREE(&implicant);
  VECTOR_FREE(&region);
  return conjunction;
}

// Without a contrary formula, the result says that the targets have values which satisfy this one.
static Term cover_formula(Terms *terms, Term formula, const IntVector *targets, Term contrary,
                          Context *context) {
  Player empty = {.terms = terms, .context = context};
  Cover cover = {.outside = empty, .negation = empty, .contrary = empty};
  cover.evaluator = (Evaluator){.terms = terms, .model = &cover.model, .budget = &context->budget};
  IntVector none = {0}, reached = terms_reachable_from(terms, formula),
            *known = &cover.outside.formulas;
  cover.projector = (Projector){.terms = terms,
                                .evaluator = &cover.evaluator,
                                .budget = &context->budget,
                                .ground_arguments = &none};
  FOR_EACH (term, &reached)
    if (term_is_atom(terms, *term))
      VECTOR_PUSH(&cover.atoms, *term);
  VECTOR_PUSH(known, formula);
  VECTOR_PUSH(&cover.negation.formulas, term_not(formula));
  if (contrary)
    VECTOR_PUSH(&cover.contrary.formulas, contrary);
  Outcome outcome;
  for (Term next;
       (outcome = player_move(&cover.outside, &none, ENDLESS_MOVE, &cover.model)) == OUTCOME_SAT &&
       (next = next_conjunction(&cover, targets));)
    VECTOR_PUSH(known, term_not(next));
  Term result =
      outcome == OUTCOME_UNSAT
          ? term_not(terms_conjunction(terms, &(IntVector){known->items + 1, known->count - 1, 0}))
          : TERM_NONE;
  player_free(&cover.outside);
  player_free(&cover.negation);
  player_free(&cover.contrary);
  evaluator_free(&cover.evaluator);
  model_free(&cover.model);
  VECTOR_FREE(&cover.atoms);
  VECTOR_FREE(&reached);
  return result;
}

typedef struct {
  Terms *terms;
  Context *context;
} Elimination;

static Term cover_quantifier(void *client, Term quantifier, Term body) {
  const Elimination *elimination = client;
  IntVector targets = {0};
  append_bound_variables(elimination->terms, quantifier, &targets);
  Term cover = cover_formula(elimination->terms, body, &targets, TERM_NONE, elimination->context);
  VECTOR_FREE(&targets);
  return cover;
}

Term eliminate_quantifiers(Terms *terms, Term formula, Context *context) {
  formula = miniscope(terms, formula, &context->budget);
  return formula ? rewrite_quantifiers(terms, formula, cover_quantifier,
                                       &(Elimination){terms, context}, &context->budget)
                 : TERM_NONE;
}

Term interpolate(Terms *terms, Term first, Term second, Context *context) {
  IntVector reached = terms_reachable_from(terms, first), targets = {0};
  IntVector uses = terms_count_uses(terms, &(IntVector){&second, 1, 1});
  FOR_EACH (term, &reached)
    if (term_kind(terms, *term) == KIND_VARIABLE && !int_map_get(&uses, term_index(*term)))
      VECTOR_PUSH(&targets, *term);
  Term interpolant = cover_formula(terms, first, &targets, second, context);
  VECTOR_FREE(&reached);
  VECTOR_FREE(&uses);
  VECTOR_FREE(&targets);
  return interpolant;
}
