#include "core/simplify/bounds.h"

#include "core/simplify/reasons.h"

// If the assertion is a closed bound of a variable, tightens that variable's range and returns it.
// Otherwise returns NULL.
static Interval *absorb_bound(Simplified *simplified, Term assertion) {
  const Terms *terms = simplified->terms;
  if (term_kind(terms, assertion) != KIND_LESS_EQUAL)
    return NULL;
  Term variable = atom_form(terms, assertion);
  Interval *bounds = NULL;
  Rational bound = {0};
  for (Side side = LOWER; side <= UPPER && term_kind(terms, variable) == KIND_VARIABLE; side++) {
    if (!atom_closed_bound(terms, assertion, side, &bound))
      continue;
    bounds = ranges_of_variable(&simplified->ranges, terms, variable);
    interval_tighten(bounds, side, bound);
  }
  rational_clear(&bound);
  return bounds;
}

// What takes the place of an absorbed bound: false, an equation, or TERM_NONE.
static Term rest_of_bound(Simplified *simplified, Term variable, const Interval *bounds) {
  Terms *terms = simplified->terms;
  if (!interval_is_empty(bounds) && !interval_is_point(bounds))
    return TERM_NONE;
  Term rest = interval_is_empty(bounds)
                  ? TERM_FALSE
                  : terms_equal(terms, variable, terms_constant(terms, bounds->end[LOWER]));
  cite_ranges(simplified, variable);
  logger_state(simplified->logger, rest);
  return rest;
}

bool absorb_bounds(Simplified *simplified) {
  Terms *terms = simplified->terms;
  int kept = 0, count = simplified->assertions.count;
  bool absorbed = false;
  for (int i = 0; i < count; i++) {
    Term assertion = simplified->assertions.items[i];
    const Interval *bounds = absorb_bound(simplified, assertion);
    absorbed |= bounds != NULL;
    Term rest = bounds ? rest_of_bound(simplified, atom_form(terms, assertion), bounds) : assertion;
    if (bounds && rest == TERM_FALSE) {
      simplified->assertions.count = 0;
      VECTOR_PUSH(&simplified->assertions, TERM_FALSE);
      return false;
    }
    if (rest)
      simplified->assertions.items[kept++] = rest;
  }
  simplified->assertions.count = kept;
  // Most bounds appear in the first round. A later one justifies a round of its own only if it may
  // settle the exponent of an open power.
  return absorbed && (simplified->round == 0 || simplified->open_powers.count);
}

void append_bounds(Terms *terms, Term variable, const Interval *bounds, IntVector *formulas) {
  for (Side side = LOWER; side <= UPPER; side++)
    if (bounds->finite[side])
      VECTOR_PUSH(formulas, polynomial_bound(terms, variable, side, bounds->end[side]));
}

void release_bounds(Simplified *simplified, bool only_eliminated) {
  const Terms *terms = simplified->terms;
  for (int index = 1, size = terms_size(terms); index < size; index++) {
    Term variable = term_at(index);
    if (term_kind(terms, variable) != KIND_VARIABLE)
      continue;
    bool eliminated = int_map_get(&simplified->definitions, term_ordinal(terms, variable));
    if (only_eliminated && !eliminated)
      continue;
    Interval *bounds = ranges_of_variable(&simplified->ranges, terms, variable);
    append_bounds(simplified->terms, variable, bounds, &simplified->assertions);
    if (eliminated)
      interval_clear(bounds);
  }
}
