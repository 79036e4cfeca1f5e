#include "hybrid/quantifiers/verification.h"

#include "core/terms/binders.h"
#include "core/terms/polarity.h"
#include "hybrid/quantifiers/game.h"
#include "hybrid/quantifiers/pinning.h"
#include "hybrid/quantifiers/universes.h"

// The formula, and that its free variables are those of the model.
static Term pinned(Terms *terms, Term formula, const Model *model) {
  IntVector reached = terms_reachable_from(terms, formula), parts = {0};
  IntVector is_bound = mark_bound_variables(terms, &reached);
  VECTOR_PUSH(&parts, formula);
  FOR_EACH (term, &reached)
    if (term_kind(terms, *term) == KIND_VARIABLE && !int_map_get(&is_bound, term_index(*term)))
      pin_to_value(terms, model, *term, model_get(model, term_ordinal(terms, *term)), &parts);
  Term all = terms_conjunction(terms, &parts);
  VECTOR_FREE(&reached);
  VECTOR_FREE(&is_bound);
  VECTOR_FREE(&parts);
  return all;
}

// Rebuilds terms with the model's tables in the place of the terms that read them.
typedef struct {
  Copier copier;
  const Model *model;
  Budget *budget;
  IntVector arguments;
} Tabulator;

static Term tabulate(void *client, Term term) {
  Tabulator *tabulator = client;
  Terms *terms = tabulator->copier.target;
  if (!reads_table(terms, term))
    return term_arity(terms, term) ? TERM_NONE : term;
  tabulator->arguments.count = 0;
  for (int i = 0; i < term_arity(terms, term); i++) {
    VECTOR_PUSH(&tabulator->arguments, copier_get(&tabulator->copier, term_child(terms, term, i)));
    if (!VECTOR_LAST(&tabulator->arguments))
      return TERM_NONE;
  }
  Term rebuilt = terms_make(terms, term_kind(terms, term), term_sort(terms, term),
                            tabulator->arguments.items, tabulator->arguments.count);
  return reads_table(terms, rebuilt) ? table_at(terms, tabulator->model, rebuilt, tabulator->budget)
                                     : rebuilt;
}

// In a model the elements of a declared sort are integers. So a bound one becomes an Int, which can
// be projected, and a free one its number.
static void number_elements(Tabulator *tabulator, Term formula) {
  Terms *terms = tabulator->copier.target;
  IntVector reached = terms_reachable_from(terms, formula),
            is_bound = mark_bound_variables(terms, &reached);
  FOR_EACH (term, &reached)
    if (term_kind(terms, *term) == KIND_VARIABLE && type_is_declared(term_type(terms, *term)))
      copier_set(&tabulator->copier, *term,
                 int_map_get(&is_bound, term_index(*term))
                     ? terms_variable(terms, SORT_INT)
                     : terms_constant(
                           terms, model_get(tabulator->model, term_ordinal(terms, *term)).value));
  VECTOR_FREE(&reached);
  VECTOR_FREE(&is_bound);
}

static bool is_refuted_in(Terms *terms, Term formula, const Model *model, Context *context) {
  int size = terms_size(terms);
  Tabulator tabulator = {.model = model, .budget = &context->budget};
  tabulator.copier =
      (Copier){.source = terms, .target = terms, .replace = tabulate, .client = &tabulator};
  number_elements(&tabulator, formula);
  formula = copier_copy(&tabulator.copier, formula, INT32_MAX, &context->budget);
  Prenex prenex = {.terms = terms};
  Model counterexample = {0};
  bool is_refuted = formula &&
                    prenex_open(&prenex, pinned(terms, formula, model), &context->budget) &&
                    play_game(&prenex, context, &counterexample).answer == ANSWER_UNSAT;
  model_free(&counterexample);
  prenex_free(&prenex);
  copier_free(&tabulator.copier);
  VECTOR_FREE(&tabulator.arguments);
  terms_truncate(terms, size);
  return is_refuted;
}

Term decide_quantifiers(Terms *terms, Term term, const Model *model, Context *context) {
  if (!(term = restrict_to_universes(terms, term, model, &context->budget)))
    return TERM_NONE;
  IntVector quantifiers = outermost_quantifiers(terms, term);
  Copier copier = copier_in_place(terms);
  bool is_decided = true;
  FOR_EACH (polar, &quantifiers) {
    Term quantifier = term_positive(*polar);
    if (!is_decided || copier_get(&copier, quantifier))
      continue;
    bool is_false = is_refuted_in(terms, quantifier, model, context);
    is_decided = is_false || is_refuted_in(terms, term_not(quantifier), model, context);
    copier_set(&copier, quantifier, term_not_if(TERM_TRUE, is_false));
  }
  term = is_decided ? copier_copy(&copier, term, INT32_MAX, &context->budget) : TERM_NONE;
  copier_free(&copier);
  VECTOR_FREE(&quantifiers);
  return term;
}

typedef struct {
  Terms *terms;
  const Prenex *prenex;
  const Model *model;
  Context *context;
  IntVector is_claimed; // by quantifier in its polarity: it is among the bodies or the denials
  IntVector bodies;     // that must hold in the model
  IntVector denials;    // the quantifiers that must be false there
} Claims;

// The formula with the value of its proxy in the place of each outermost quantifier. That value
// needs a reason only in a polarity in which the quantifier occurs.
static Term with_proxy_values(Claims *claims, Term formula) {
  Terms *terms = claims->terms;
  IntVector quantifiers = outermost_quantifiers(terms, formula);
  Copier copier = copier_in_place(terms);
  FOR_EACH (quantifier, &quantifiers) {
    Term proxy = claims->prenex->proxies.items[term_index(*quantifier)];
    bool is_false = real_is_zero(model_get(claims->model, term_ordinal(terms, proxy)));
    copier_set(&copier, term_positive(*quantifier), term_not_if(TERM_TRUE, is_false));
    if (is_false != term_is_negated(*quantifier) || int_map_get(&claims->is_claimed, *quantifier))
      continue;
    int_map_set(&claims->is_claimed, *quantifier, true);
    if (is_false)
      VECTOR_PUSH(&claims->denials, term_positive(*quantifier));
    else
      VECTOR_PUSH(&claims->bodies, term_child(terms, *quantifier, 0));
  }
  formula = copier_copy(&copier, formula, INT32_MAX, &claims->context->budget);
  copier_free(&copier);
  VECTOR_FREE(&quantifiers);
  return formula;
}

static CheckResult verify(Claims *claims, Term formula, History *history, const char *engine) {
  Budget *budget = &claims->context->budget;
  VECTOR_PUSH(&claims->bodies, formula);
  for (int i = 0; i < claims->bodies.count; i++) {
    Term ground = with_proxy_values(claims, claims->bodies.items[i]);
    if (!(claims->bodies.items[i] = ground))
      return result_of_failure(budget);
  }
  FOR_EACH (quantifier, &claims->denials)
    if (!is_refuted_in(claims->terms, *quantifier, claims->model, claims->context))
      return budget->expiry ? result_of_failure(budget) : result_unknown(REASON_INCOMPLETE);
  CheckResult result = history_verify(
      history, (Formulas){.items = claims->bodies.items, .count = claims->bodies.count}, budget,
      engine);
  // A power of reals may have been relaxed.
  return result.reason == REASON_INVALID_MODEL &&
                 terms_reach_kind(claims->terms, &formula, 1, KIND_POWER)
             ? result_unknown(REASON_INCOMPLETE)
             : result;
}

CheckResult verify_quantified(const Prenex *prenex, Term formula, History *history,
                              Context *context, const char *engine) {
  Claims claims = {
      .terms = prenex->terms, .prenex = prenex, .model = &history->model, .context = context};
  CheckResult result = verify(&claims, formula, history, engine);
  VECTOR_FREE(&claims.is_claimed);
  VECTOR_FREE(&claims.bodies);
  VECTOR_FREE(&claims.denials);
  return result;
}
