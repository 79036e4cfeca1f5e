#include "hybrid/quantifiers/prenex.h"

#include "core/terms/binders.h"
#include "core/terms/polarity.h"
#include "hybrid/quantifiers/farkas.h"
#include "hybrid/quantifiers/miniscope.h"

// Where a body stands.
typedef struct {
  int level;
  bool is_original; // it is of level 0, and a part of the formula as that was given
} Place;

static Term replace_variable(void *client, Term term) {
  const Prenex *prenex = client;
  const Terms *terms = prenex->terms;
  if (term_arity(terms, term))
    return TERM_NONE;
  Term copy = term_kind(terms, term) == KIND_VARIABLE
                  ? int_map_get(&prenex->copies, term_ordinal(terms, term))
                  : TERM_NONE;
  return copy ? copy : term;
}

static Term new_variable(Prenex *prenex, Type type, int level) {
  Term variable = terms_variable(prenex->terms, type);
  int_map_set(&prenex->levels, term_ordinal(prenex->terms, variable), level);
  prenex->deepest = MAX(prenex->deepest, level);
  return variable;
}

static Term proxy_of(Prenex *prenex, Term quantifier, Place place) {
  if (!place.is_original)
    return new_variable(prenex, SORT_BOOL, place.level);
  if (!int_map_get(&prenex->proxies, term_index(quantifier)))
    int_map_set(&prenex->proxies, term_index(quantifier), new_variable(prenex, SORT_BOOL, 0));
  return prenex->proxies.items[term_index(quantifier)];
}

static Term open_body(Prenex *prenex, Term body, Place place);

static Term open_with(Prenex *prenex, Term body, const IntVector *variables, const Term *copies,
                      Place place) {
  for (int i = 0; i < variables->count; i++)
    int_map_set(&prenex->copies, term_ordinal(prenex->terms, variables->items[i]), copies[i]);
  Term matrix = open_body(prenex, body, place);
  FOR_EACH (variable, variables)
    prenex->copies.items[term_ordinal(prenex->terms, *variable)] = TERM_NONE;
  return matrix;
}

// The matrix that makes a quantifier true, or a negated one false.
static Term open_quantifier(Prenex *prenex, Term quantifier, Place place) {
  const Terms *terms = prenex->terms;
  IntVector variables = {0}, copies = {0};
  append_bound_variables(terms, quantifier, &variables);
  place.level += term_is_negated(quantifier);
  FOR_EACH (variable, &variables)
    VECTOR_PUSH(&copies, place.is_original
                             ? *variable
                             : new_variable(prenex, term_type(terms, *variable), place.level));
  Term matrix =
      open_with(prenex, term_child(terms, quantifier, 0), &variables, copies.items, place);
  VECTOR_FREE(&variables);
  VECTOR_FREE(&copies);
  return matrix ? term_not_if(matrix, term_is_negated(quantifier)) : TERM_NONE;
}

static Term list_denial(Prenex *prenex, Term quantifier) {
  copier_clear(&prenex->copier);
  quantifier = copier_copy(&prenex->copier, quantifier, INT32_MAX, prenex->budget);
  if (!quantifier)
    return TERM_NONE;
  VECTOR_PUSH(&prenex->denials, (Denial){new_variable(prenex, SORT_BOOL, 0), quantifier});
  return VECTOR_LAST(&prenex->denials).guard;
}

static Term open_polar(Prenex *prenex, Term quantifier, Place place) {
  if (!term_is_negated(quantifier) || place.level)
    return open_quantifier(prenex, quantifier, place);
  if (prenex->method == DENY_BY_INSTANCES)
    return list_denial(prenex, term_positive(quantifier));
  if (place.is_original) {
    Term narrow = miniscope(prenex->terms, quantifier, prenex->budget);
    return narrow ? open_body(prenex, narrow, (Place){0}) : TERM_NONE;
  }
  Term denial = prenex->method == DENY_BY_FARKAS
                    ? farkas_denial(prenex->terms, quantifier, prenex->budget)
                    : TERM_NONE;
  prenex->template_count += denial != TERM_NONE;
  return denial ? open_body(prenex, denial, place) : open_quantifier(prenex, quantifier, place);
}

// A matrix can stand in the very place of a quantifier that has one polarity. Above level 0 that
// matters, since the opponent would have to answer each choice of the proxies separately.
static bool needs_proxy(const IntVector *quantifiers, int i, Place place) {
  Term opposite = term_not(quantifiers->items[i]);
  return !place.level || (i > 0 && quantifiers->items[i - 1] == opposite) ||
         (i + 1 < quantifiers->count && quantifiers->items[i + 1] == opposite);
}

// The matrix that the player of this level must make true for the body to hold; TERM_NONE on
// failure.
static Term open_body(Prenex *prenex, Term body, Place place) {
  Terms *terms = prenex->terms;
  Copier *copier = &prenex->copier;
  IntVector quantifiers = outermost_quantifiers(terms, body), inners = {0}, parts = {0};
  budget_spend(prenex->budget, term_index(body) / 64);
  bool is_open = true;
  for (int i = 0; is_open && i < quantifiers.count; i++) {
    Term inner = open_polar(prenex, quantifiers.items[i], place);
    VECTOR_PUSH(&inners, inner);
    is_open = inner;
  }
  copier_clear(copier);
  VECTOR_EXTEND(&parts, 1);
  for (int i = 0; is_open && i < quantifiers.count; i++) {
    Term quantifier = quantifiers.items[i], inner = inners.items[i];
    if (!needs_proxy(&quantifiers, i, place)) {
      copier_set(copier, term_positive(quantifier),
                 term_not_if(inner, term_is_negated(quantifier)));
      continue;
    }
    if (!copier_get(copier, quantifier))
      copier_set(copier, term_positive(quantifier), proxy_of(prenex, quantifier, place));
    VECTOR_PUSH(&parts, terms_or(terms, term_not(copier_get(copier, quantifier)), inner));
  }
  is_open = is_open && (parts.items[0] = copier_copy(copier, body, INT32_MAX, prenex->budget));
  Term matrix = is_open ? terms_conjunction(terms, &parts) : TERM_NONE;
  VECTOR_FREE(&quantifiers);
  VECTOR_FREE(&inners);
  VECTOR_FREE(&parts);
  return matrix;
}

static int quantifier_depth(const Terms *terms, Term formula) {
  IntVector reached = terms_reachable_from(terms, formula), depths = {0};
  int depth = 0;
  FOR_EACH (term, &reached) {
    depth = 0;
    for (int i = 0; i < term_arity(terms, *term); i++)
      depth = MAX(depth, depths.items[term_index(term_child(terms, *term, i))]);
    int_map_set(&depths, term_index(*term), depth += term_kind(terms, *term) == KIND_EXISTS);
  }
  VECTOR_FREE(&reached);
  VECTOR_FREE(&depths);
  return depth;
}

bool prenex_open(Prenex *prenex, Term formula, Budget *budget) {
  Terms *terms = prenex->terms;
  prenex->budget = budget;
  prenex->copier =
      (Copier){.source = terms, .target = terms, .replace = replace_variable, .client = prenex};
  if (quantifier_depth(terms, formula) <= DEEPEST_QUANTIFIER)
    prenex->matrix =
        open_body(prenex, formula, (Place){.is_original = prenex->method != DENY_BY_INSTANCES});
  return prenex->matrix != TERM_NONE;
}

Term prenex_instance(Prenex *prenex, Term formula, const IntVector *variables, const Term *values) {
  return open_with(prenex, formula, variables, values, (Place){0});
}

void prenex_free(Prenex *prenex) {
  VECTOR_FREE(&prenex->denials);
  VECTOR_FREE(&prenex->levels);
  VECTOR_FREE(&prenex->proxies);
  VECTOR_FREE(&prenex->copies);
  copier_free(&prenex->copier);
}
