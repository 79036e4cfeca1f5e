#include "core/simplify/ranges.h"

#include "core/terms/polynomial.h"

void ranges_free(Ranges *ranges) {
  FOR_EACH (ite, &ranges->ites)
    interval_clear(&ite->interval);
  intervals_free(&ranges->bounds);
  VECTOR_FREE(&ranges->ites);
  VECTOR_FREE(&ranges->ite_places);
}

Interval *ranges_of_variable(Ranges *ranges, const Terms *terms, Term variable) {
  VECTOR_EXTEND(&ranges->bounds, terms->variable_count);
  return &ranges->bounds.items[term_ordinal(terms, variable)];
}

static IteRange *recorded(const Ranges *ranges, Term term) {
  int place = int_map_get(&ranges->ite_places, term_index(term));
  return place ? &ranges->ites.items[place - 1] : NULL;
}

// The range of a variable or an ite; anything else is unbounded.
static const Interval *leaf_range(const Ranges *ranges, const Terms *terms, Term leaf) {
  static const Interval whole_line = {0};
  if (term_kind(terms, leaf) == KIND_VARIABLE && term_ordinal(terms, leaf) < ranges->bounds.count)
    return &ranges->bounds.items[term_ordinal(terms, leaf)];
  const IteRange *ite = recorded(ranges, leaf);
  return ite ? &ite->interval : &whole_line;
}

static void enclose_monomial(const Ranges *ranges, const Terms *terms, Term term,
                             Interval *result) {
  if (term_kind(terms, term) == KIND_NUMBER) {
    interval_set_point(result, term_value(terms, term));
  } else if (term_kind(terms, term) != KIND_PRODUCT || ranges->is_linear) {
    interval_set(result, leaf_range(ranges, terms, term));
  } else {
    interval_set_point(result, rational_of(1));
    for (int start = 0, end = 0; start < term_arity(terms, term); start = end) {
      Term factor = term_child(terms, term, start);
      while (end < term_arity(terms, term) && term_child(terms, term, end) == factor)
        end++;
      interval_multiply_power(result, leaf_range(ranges, terms, factor), end - start);
    }
  }
}

void ranges_enclose(const Ranges *ranges, const Terms *terms, Term term, Interval *result) {
  if (term_kind(terms, term) != KIND_SUM) {
    enclose_monomial(ranges, terms, term, result);
    return;
  }
  Interval summand = {0};
  interval_set_point(result, rational_of(0));
  for (int i = 0; i < term_arity(terms, term) && (result->finite[LOWER] || result->finite[UPPER]);
       i += 2) {
    enclose_monomial(ranges, terms, term_child(terms, term, i + 1), &summand);
    interval_add_multiple(result, term_value(terms, term_child(terms, term, i)), &summand);
  }
  interval_clear(&summand);
}

static unsigned residue_of(Rational value) {
  uint64_t bits = rational_is_word(value) ? (uint64_t)value.numerator : rational_hash(value);
  return (unsigned)(bits % (64 * (uint64_t)RESIDUE_WORDS));
}

static void include_residues(const Ranges *ranges, const Terms *terms, Term branch,
                             uint64_t *residues) {
  if (term_kind(terms, branch) == KIND_NUMBER) {
    unsigned residue = residue_of(term_value(terms, branch));
    residues[residue / 64] |= UINT64_C(1) << residue % 64;
    return;
  }
  const IteRange *ite = recorded(ranges, branch);
  for (int i = 0; i < RESIDUE_WORDS; i++)
    residues[i] |= ite ? ite->residues[i] : UINT64_MAX;
}

void ranges_record_ite(Ranges *ranges, const Terms *terms, Term ite) {
  IteRange range = {0};
  Interval other = {0};
  ranges_enclose(ranges, terms, term_child(terms, ite, 1), &range.interval);
  ranges_enclose(ranges, terms, term_child(terms, ite, 2), &other);
  interval_include(&range.interval, &other);
  interval_clear(&other);
  include_residues(ranges, terms, term_child(terms, ite, 1), range.residues);
  include_residues(ranges, terms, term_child(terms, ite, 2), range.residues);
  IteRange *old = recorded(ranges, ite);
  if (old) {
    interval_clear(&old->interval);
    *old = range;
  } else {
    VECTOR_PUSH(&ranges->ites, range);
    int_map_set(&ranges->ite_places, term_index(ite), ranges->ites.count);
  }
}

static bool may_equal(const Ranges *ranges, Term form, const Interval *range, Rational value) {
  const IteRange *ite = recorded(ranges, form);
  unsigned residue = residue_of(value);
  return (!ite || ranges->is_linear || (ite->residues[residue / 64] >> residue % 64 & 1)) &&
         !interval_excludes(range, LOWER, value) && !interval_excludes(range, UPPER, value);
}

Term ranges_decide(const Ranges *ranges, const Terms *terms, Term atom, Term form) {
  Interval range = {0};
  Term result = TERM_NONE;
  Rational bound = atom_bound(terms, atom);
  Side side = atom_is_lower_bound(terms, atom) ? LOWER : UPPER;
  ranges_enclose(ranges, terms, form, &range);
  if (term_kind(terms, atom) == KIND_EQUAL) {
    if (!may_equal(ranges, form, &range, bound))
      result = TERM_FALSE;
  } else if (interval_within(&range, side, bound)) {
    result = TERM_TRUE;
  } else if (interval_excludes(&range, side_opposite(side), bound)) {
    result = TERM_FALSE;
  }
  interval_clear(&range);
  return result;
}
