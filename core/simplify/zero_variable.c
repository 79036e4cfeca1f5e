#include "core/simplify/zero_variable.h"

#include "core/terms/polynomial.h"

enum { FEWEST_BOUNDS = 4 };

static bool is_difference(const Terms *terms, Term form) {
  if (term_kind(terms, form) != KIND_SUM || term_arity(terms, form) != 4)
    return false;
  Term left = term_child(terms, form, 1), right = term_child(terms, form, 3);
  return rational_is(term_value(terms, term_child(terms, form, 0)), 1) &&
         rational_is(term_value(terms, term_child(terms, form, 2)), -1) &&
         term_kind(terms, left) == KIND_VARIABLE && term_kind(terms, right) == KIND_VARIABLE &&
         term_sort(terms, left) == term_sort(terms, right);
}

static bool is_atom(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_LESS_EQUAL || term_kind(terms, term) == KIND_EQUAL;
}

static bool compares_only_differences(const Simplified *simplified) {
  const Terms *terms = simplified->terms;
  IntVector uses = terms_count_uses(terms, &simplified->assertions);
  bool only = true;
  for (int index = 1; only && index < uses.count; index++)
    only = !uses.items[index] || !is_atom(terms, term_at(index)) ||
           is_difference(terms, atom_form(terms, term_at(index)));
  VECTOR_FREE(&uses);
  return only;
}

// The variable that occurs in the most asserted bounds on differences, or TERM_NONE if even that
// one occurs in few.
static Term find_hub(const Simplified *simplified) {
  const Terms *terms = simplified->terms;
  IntVector counts = {0};
  Term hub = TERM_NONE;
  int most = FEWEST_BOUNDS - 1;
  FOR_EACH (assertion, &simplified->assertions) {
    if (term_kind(terms, *assertion) != KIND_LESS_EQUAL ||
        !is_difference(terms, atom_form(terms, *assertion)))
      continue;
    for (int i = 1; i < 4; i += 2) {
      Term variable = term_child(terms, atom_form(terms, *assertion), i);
      int count = int_map_get(&counts, term_index(variable)) + 1;
      int_map_set(&counts, term_index(variable), count);
      hub = count > most ? variable : hub;
      most = MAX(most, count);
    }
  }
  VECTOR_FREE(&counts);
  return hub;
}

// It does not follow from the formula that the hub is 0. So for a proof, every other variable gets
// a new one for its distance from the hub, which then cancels in every difference.
static void measure_from(Simplified *simplified, Term hub) {
  Terms *terms = simplified->terms;
  IntVector reached = terms_reachable(terms, &simplified->assertions);
  FOR_EACH (term, &reached) {
    if (term_kind(terms, *term) != KIND_VARIABLE || *term == hub ||
        term_type(terms, *term) != term_type(terms, hub))
      continue;
    Term distance = terms_variable(terms, term_type(terms, hub)),
         definition = terms_add_multiple(terms, distance, rational_of(1), hub);
    logger_name(simplified->logger, distance,
                terms_add_multiple(terms, *term, rational_of(-1), hub));
    logger_state_equality(simplified->logger, *term, definition);
    int_map_set(&simplified->definitions, term_ordinal(terms, *term), definition);
  }
  VECTOR_FREE(&reached);
}

bool fix_zero_variable(Simplified *simplified) {
  Terms *terms = simplified->terms;
  Term hub = simplified->divisions.count || simplified->open_powers.count ? TERM_NONE
                                                                          : find_hub(simplified);
  if (!hub || !compares_only_differences(simplified))
    return false;
  if (simplified->logger)
    measure_from(simplified, hub);
  else
    VECTOR_PUSH(&simplified->assertions,
                terms_equal(terms, hub, terms_constant(terms, rational_of(0))));
  return true;
}
