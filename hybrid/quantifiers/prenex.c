#include "hybrid/quantifiers/prenex.h"

#include "core/terms/polarity.h"
#include "hybrid/quantifiers/farkas.h"

typedef struct {
  Prenex *prenex;
  Budget *budget;
  Copier copier;
  IntVector copies; // by ordinal of a bound variable: what stands for it in the body at hand
} Opener;

static Term replace_variable(void *client, Term term) {
  const Opener *opener = client;
  const Terms *terms = opener->prenex->terms;
  if (term_arity(terms, term))
    return TERM_NONE;
  Term copy = term_kind(terms, term) == KIND_VARIABLE
                  ? int_map_get(&opener->copies, term_ordinal(terms, term))
                  : TERM_NONE;
  return copy ? copy : term;
}

static Term new_variable(Prenex *prenex, Type type, int level) {
  Term variable = terms_variable(prenex->terms, type);
  int_map_set(&prenex->levels, term_ordinal(prenex->terms, variable), level);
  prenex->deepest = MAX(prenex->deepest, level);
  return variable;
}

static Term proxy_of(Prenex *prenex, Term quantifier, int level) {
  if (level)
    return new_variable(prenex, SORT_BOOL, level);
  if (!int_map_get(&prenex->proxies, term_index(quantifier)))
    int_map_set(&prenex->proxies, term_index(quantifier), new_variable(prenex, SORT_BOOL, 0));
  return prenex->proxies.items[term_index(quantifier)];
}

static Term open_body(Opener *opener, Term body, int level, int depth);

static Term open_quantifier(Opener *opener, Term quantifier, int level, int depth) {
  const Terms *terms = opener->prenex->terms;
  for (int i = 1; i < term_arity(terms, quantifier); i++) {
    Term variable = term_child(terms, quantifier, i);
    Term copy = level ? new_variable(opener->prenex, term_type(terms, variable), level) : variable;
    int_map_set(&opener->copies, term_ordinal(terms, variable), copy);
  }
  return depth < DEEPEST_QUANTIFIER
             ? open_body(opener, term_child(terms, quantifier, 0), level, depth + 1)
             : TERM_NONE;
}

// The matrix that makes a quantifier true, or a negated one false.
static Term open_polar(Opener *opener, Term quantifier, int level, int depth) {
  Prenex *prenex = opener->prenex;
  if (!term_is_negated(quantifier))
    return open_quantifier(opener, quantifier, level, depth);
  Term denial = prenex->uses_farkas && !level
                    ? farkas_denial(prenex->terms, quantifier, opener->budget)
                    : TERM_NONE;
  prenex->template_count += denial != TERM_NONE;
  Term body = denial ? term_not(denial) : open_quantifier(opener, quantifier, level + 1, depth);
  return body ? term_not(body) : TERM_NONE;
}

// The matrix that the player of this level must make true for the body to hold; TERM_NONE on
// failure.
static Term open_body(Opener *opener, Term body, int level, int depth) {
  Terms *terms = opener->prenex->terms;
  IntVector quantifiers = outermost_quantifiers(terms, body), parts = {0};
  budget_spend(opener->budget, term_index(body) / 16);
  copier_clear(&opener->copier);
  VECTOR_EXTEND(&parts, 1);
  FOR_EACH (quantifier, &quantifiers) {
    if (!copier_get(&opener->copier, *quantifier))
      copier_set(&opener->copier, term_positive(*quantifier),
                 proxy_of(opener->prenex, *quantifier, level));
    VECTOR_PUSH(&parts, copier_get(&opener->copier, *quantifier));
  }
  bool is_open = (parts.items[0] = copier_copy(&opener->copier, body, INT32_MAX, opener->budget));
  for (int i = 0; is_open && i < quantifiers.count; i++) {
    Term inner = open_polar(opener, quantifiers.items[i], level, depth);
    if ((is_open = inner))
      parts.items[i + 1] = terms_or(terms, term_not(parts.items[i + 1]), inner);
  }
  Term matrix = is_open ? terms_conjunction(terms, &parts) : TERM_NONE;
  VECTOR_FREE(&quantifiers);
  VECTOR_FREE(&parts);
  return matrix;
}

bool prenex_open(Prenex *prenex, Term formula, Budget *budget) {
  Terms *terms = prenex->terms;
  Opener opener = {.prenex = prenex, .budget = budget};
  opener.copier =
      (Copier){.source = terms, .target = terms, .replace = replace_variable, .client = &opener};
  prenex->matrix = open_body(&opener, formula, 0, 0);
  copier_free(&opener.copier);
  VECTOR_FREE(&opener.copies);
  return prenex->matrix != TERM_NONE;
}

void prenex_free(Prenex *prenex) {
  VECTOR_FREE(&prenex->levels);
  VECTOR_FREE(&prenex->proxies);
}
