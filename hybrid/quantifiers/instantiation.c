#include "hybrid/quantifiers/instantiation.h"

#include "core/terms/implicant.h"
#include "hybrid/quantifiers/matching.h"
#include "hybrid/quantifiers/player.h"
#include "hybrid/quantifiers/prenex.h"

enum { MOST_INSTANCES_A_ROUND = 100, TICKS_PER_INSTANCE = 20 }; // for one axiom

typedef struct {
  int axiom;
  int first; // of its terms among the arguments
} Instance;

typedef struct {
  Prenex prenex;
  Player player;
  Model model;
  Evaluator evaluator;
  Matcher matcher;
  VECTOR(Axiom) axioms; // by denial
  IntVector is_open;
  VECTOR(Instance) instances;
  IntVector arguments;
  Model points;          // by axiom: the values of its instances' arguments in this model
  IntVector generations; // by index of term
  int generation;        // the last that is matched
  int axiom, allowance;  // the one at hand, and how many more instances it may have in this round
} Instantiator;

// Says whether no other instance has the same values.
static bool note_point(Instantiator *instantiator, Instance instance) {
  RealVector point = {0};
  Model *points = &instantiator->points;
  int count = points->entries.count;
  VECTOR_EXTEND(&point, instantiator->axioms.items[instance.axiom].variables.count);
  budget_spend(instantiator->evaluator.budget, TICKS_PER_INSTANCE);
  bool is_known = true;
  for (int i = 0; is_known && i < point.count; i++)
    is_known = evaluate(&instantiator->evaluator, instantiator->arguments.items[instance.first + i],
                        &point.items[i]);
  if (is_known)
    model_set_entry(points, instance.axiom, point.items, point.count, (Real){0});
  VECTOR_FREE(&point);
  return points->entries.count > count;
}

static void date_new_terms(Instantiator *instantiator, int generation) {
  while (instantiator->generations.count < terms_size(instantiator->prenex.terms))
    VECTOR_PUSH(&instantiator->generations, generation);
}

static bool add_instance(void *client) {
  Instantiator *instantiator = client;
  Prenex *prenex = &instantiator->prenex;
  const Axiom *axiom = &instantiator->axioms.items[instantiator->axiom];
  Instance instance = {instantiator->axiom, instantiator->arguments.count};
  FOR_EACH (variable, &axiom->variables)
    VECTOR_PUSH(&instantiator->arguments,
                instantiator->matcher.bindings.items[term_ordinal(prenex->terms, *variable)]);
  if (!note_point(instantiator, instance)) {
    instantiator->arguments.count = instance.first;
    return true;
  }
  Term guard = prenex->denials.items[instance.axiom].guard;
  Term matrix = prenex_instance(prenex, axiom->formula, &axiom->variables,
                                instantiator->arguments.items + instance.first);
  if (!matrix)
    return false;
  VECTOR_PUSH(&instantiator->instances, instance);
  VECTOR_PUSH(&instantiator->player.formulas, terms_or(prenex->terms, term_not(guard), matrix));
  int generation = instantiator->generations.items[term_index(guard)];
  FOR_EACH (lookup, &instantiator->matcher.matched)
    generation = MAX(generation, instantiator->generations.items[term_index(*lookup)]);
  date_new_terms(instantiator, generation + 1);
  instantiator->player.context->statistics->instances++;
  return --instantiator->allowance > 0;
}

// Matches against those of the relevant terms that are old enough, and says whether any is not.
static bool match_axioms(Instantiator *instantiator, const IntVector *relevant) {
  IntVector old = {0};
  FOR_EACH (term, relevant)
    if (instantiator->generations.items[term_index(*term)] <= instantiator->generation)
      VECTOR_PUSH(&old, *term);
  matcher_index(&instantiator->matcher, &old);
  for (int i = 0; i < instantiator->axioms.count; i++) {
    if (!bsearch(&instantiator->prenex.denials.items[i].guard, old.items, (size_t)old.count,
                 sizeof(Term), compare_ints))
      continue;
    instantiator->axiom = i;
    instantiator->allowance = MOST_INSTANCES_A_ROUND;
    FOR_EACH (trigger, &instantiator->axioms.items[i].triggers)
      if (instantiator->allowance)
        matcher_match(&instantiator->matcher, *trigger);
  }
  bool has_younger = old.count < relevant->count;
  VECTOR_FREE(&old);
  return has_younger;
}

// Says whether it has added an instance.
static bool instantiate(Instantiator *instantiator) {
  Prenex *prenex = &instantiator->prenex;
  const IntVector *formulas = &instantiator->player.formulas;
  int count = formulas->count;
  while (instantiator->axioms.count < prenex->denials.count && !budget_expired(prenex->budget)) {
    Axiom axiom;
    axiom_init(&axiom, prenex->terms, prenex->denials.items[instantiator->axioms.count].quantifier,
               &instantiator->is_open, prenex->budget);
    VECTOR_PUSH(&instantiator->axioms, axiom);
  }
  evaluator_rewind(&instantiator->evaluator, 0);
  IntVector literals = {0};
  bool may_match = append_implicant(&instantiator->evaluator, formulas->items, count, &literals);
  IntVector relevant = terms_reachable(prenex->terms, &literals);
  model_free(&instantiator->points);
  FOR_EACH (instance, &instantiator->instances)
    note_point(instantiator, *instance);
  while (may_match && !budget_expired(prenex->budget)) {
    may_match = match_axioms(instantiator, &relevant) && formulas->count == count;
    instantiator->generation += may_match;
  }
  VECTOR_FREE(&literals);
  VECTOR_FREE(&relevant);
  return formulas->count > count;
}

static void instantiator_free(Instantiator *instantiator) {
  prenex_free(&instantiator->prenex);
  player_free(&instantiator->player);
  evaluator_free(&instantiator->evaluator);
  model_free(&instantiator->model);
  model_free(&instantiator->points);
  matcher_free(&instantiator->matcher);
  FOR_EACH (axiom, &instantiator->axioms)
    axiom_free(axiom);
  VECTOR_FREE(&instantiator->axioms);
  VECTOR_FREE(&instantiator->is_open);
  VECTOR_FREE(&instantiator->instances);
  VECTOR_FREE(&instantiator->arguments);
  VECTOR_FREE(&instantiator->generations);
}

CheckResult refute_by_instances(Terms *terms, Term formula, Context *context) {
  Budget *budget = &context->budget;
  Instantiator instantiator = {.prenex = {.terms = terms, .method = DENY_BY_INSTANCES},
                               .player = {.terms = terms, .context = context}};
  instantiator.evaluator =
      (Evaluator){.terms = terms, .model = &instantiator.model, .budget = budget};
  instantiator.matcher = (Matcher){.terms = terms,
                                   .evaluator = &instantiator.evaluator,
                                   .is_open = &instantiator.is_open,
                                   .accept = add_instance,
                                   .client = &instantiator};
  Outcome outcome = OUTCOME_GAVE_UP;
  if (prenex_open(&instantiator.prenex, formula, budget) && instantiator.prenex.denials.count) {
    VECTOR_PUSH(&instantiator.player.formulas, instantiator.prenex.matrix);
    date_new_terms(&instantiator, 0);
    do
      outcome =
          player_move(&instantiator.player, &(IntVector){0}, ENDLESS_MOVE, &instantiator.model);
    while (outcome == OUTCOME_SAT && instantiate(&instantiator));
  }
  instantiator_free(&instantiator);
  if (outcome == OUTCOME_UNSAT)
    return (CheckResult){.answer = ANSWER_UNSAT, .engine = "instances"};
  return budget->expiry ? result_of_failure(budget) : result_unknown(REASON_INCOMPLETE);
}
