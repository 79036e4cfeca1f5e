#include "core/simplify/units.h"

#include "core/simplify/connectives.h"
#include "core/terms/polynomial.h"

static Term shortened(Simplified *simplified, Term disjunction, const bool *is_asserted,
                      IntVector *kept) {
  Terms *terms = simplified->terms;
  ProofLogger *logger = simplified->logger;
  kept->count = 0;
  for (int i = 0; i < term_arity(terms, disjunction); i++)
    if (is_asserted[term_child(terms, disjunction, i)])
      logger_cite(logger, term_child(terms, disjunction, i));
    else
      VECTOR_PUSH(kept, term_child(terms, disjunction, i));
  if (kept->count == term_arity(terms, disjunction))
    return disjunction;
  Term shorter = term_not(connect_and(terms, kept->items, kept->count));
  logger_cite(logger, disjunction);
  logger_open(logger, disjunction);
  logger_open(logger, shorter);
  logger_state(logger, shorter);
  return shorter;
}

// Whether a shortened disjunction has become something that another round can use.
static bool is_news(const Terms *terms, Term assertion) {
  return assertion == TERM_FALSE || term_is(terms, assertion, KIND_EQUAL) ||
         term_is(terms, assertion, KIND_AND);
}

static bool shorten_disjunctions(Simplified *simplified) {
  Terms *terms = simplified->terms;
  bool *is_asserted = ALLOCATE(bool, term_at(terms_size(terms))), has_news = false;
  IntVector kept = {0};
  FOR_EACH (assertion, &simplified->assertions)
    is_asserted[*assertion] = true;
  FOR_EACH (assertion, &simplified->assertions) {
    if (term_kind(terms, *assertion) != KIND_AND || !term_is_negated(*assertion))
      continue;
    *assertion = shortened(simplified, *assertion, is_asserted, &kept);
    has_news |= is_news(terms, *assertion);
  }
  VECTOR_FREE(&kept);
  free(is_asserted);
  return has_news;
}

static bool bounds_sum(const Terms *terms, Term assertion) {
  return term_kind(terms, assertion) == KIND_LESS_EQUAL &&
         term_kind(terms, atom_form(terms, assertion)) == KIND_SUM;
}

static bool is_upper_bound(const Terms *terms, Term assertion) {
  return !term_is_negated(assertion) && !atom_is_lower_bound(terms, assertion);
}

static bool equate_meeting_bounds(Simplified *simplified) {
  Terms *terms = simplified->terms;
  IntVector uppers = {0}; // by index of form
  Rational limit = {0};
  bool has_equation = false;
  FOR_EACH (assertion, &simplified->assertions)
    if (bounds_sum(terms, *assertion) && is_upper_bound(terms, *assertion))
      int_map_set(&uppers, term_index(atom_form(terms, *assertion)), *assertion);
  FOR_EACH (assertion, &simplified->assertions) {
    if (!bounds_sum(terms, *assertion))
      continue;
    Term form = atom_form(terms, *assertion), upper = int_map_get(&uppers, term_index(form));
    if (!upper || !atom_closed_bound(terms, *assertion, LOWER, &limit) ||
        !rational_equal(limit, atom_bound(terms, upper)))
      continue;
    logger_cite(simplified->logger, upper);
    logger_cite(simplified->logger, *assertion);
    *assertion = terms_equal(terms, form, terms_constant(terms, limit));
    logger_state(simplified->logger, *assertion);
    has_equation = true;
  }
  rational_clear(&limit);
  VECTOR_FREE(&uppers);
  return has_equation;
}

bool propagate_units(Simplified *simplified) {
  bool has_news = shorten_disjunctions(simplified);
  return equate_meeting_bounds(simplified) || has_news;
}
