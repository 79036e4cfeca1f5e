#include "core/deduction/deduction.h"

#include "core/deduction/machines.h"
#include "core/deduction/narrowing.h"
#include "core/deduction/residues.h"
#include "core/support/hash_index.h"

// A wider bound tells the engines nothing.
enum { LONGEST_USEFUL_BOUND = 16 };

// By variable: 1 + the form that is that variable alone, if there is one.
static IntVector find_plain_forms(const Problem *problem) {
  IntVector forms = {0};
  for (int form = 0; form < problem->forms.count; form++)
    if (problem->forms.items[form].count == 1)
      int_map_set(&forms, problem->forms.items[form].items[0].variable, form + 1);
  return forms;
}

static uint32_t hash_bound(int form, Rational bound) {
  return hash_combine((uint32_t)form, rational_hash(bound));
}

// Engines expect no two atoms to be alike, so an existing one is used.
static void assert_bound(Problem *problem, const HashIndex *atoms, int form, Side side,
                         Rational limit) {
  Rational bound = rational_of(limit.numerator - (side == LOWER));
  Literal literal = 0;
  HASH_INDEX_FOR_MATCHES (slot, atoms, hash_bound(form, bound)) {
    const Atom *atom = &problem->atoms.items[slot->id];
    if (atom->form == form && rational_equal(atom->bound, bound))
      literal = slot->id;
  }
  literal = side_sign(side) *
            (literal ? literal : problem_add_atom(problem, form, RELATION_AT_MOST, bound));
  problem_add_clause(problem, &literal, 1);
}

static bool is_news(const Interval *before, const Interval *after, Side side) {
  return after->finite[side] && rational_bits(after->end[side]) <= LONGEST_USEFUL_BOUND &&
         !interval_within(before, side, after->end[side]);
}

static void assert_integer_bounds(Problem *problem, const Interval *narrowed) {
  IntVector forms = find_plain_forms(problem);
  HashIndex atoms = {0};
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    const Atom *atom = &problem->atoms.items[boolean];
    if (atom->relation == RELATION_AT_MOST)
      hash_index_insert(&atoms, hash_bound(atom->form, atom->bound), boolean);
  }
  for (int variable = 0; variable < problem->monomials.count; variable++) {
    const Monomial *monomial = &problem->monomials.items[variable];
    for (Side side = LOWER; side <= UPPER && monomial->is_integer && !monomial->factors.count;
         side++) {
      if (!is_news(&problem->domains.items[variable], &narrowed[variable], side))
        continue;
      if (!int_map_get(&forms, variable))
        int_map_set(
            &forms, variable,
            1 + problem_add_form(problem, &(Linear){&(Summand){rational_of(1), variable}, 1, 1}));
      assert_bound(problem, &atoms, forms.items[variable] - 1, side, narrowed[variable].end[side]);
    }
  }
  hash_index_free(&atoms);
  VECTOR_FREE(&forms);
}

bool deduce(Problem *problem, Budget *budget) {
  if ((problem_clause_count(problem) && !problem_clause(problem, 0).count) ||
      machines_overload(problem, budget))
    return true;
  if (problem_is_linear(problem))
    return false;
  Intervals narrowed;
  bool refuted = !narrow_domains(problem, &narrowed, budget) ||
                 residues_refute(problem, narrowed.items, budget);
  if (!refuted)
    assert_integer_bounds(problem, narrowed.items);
  intervals_free(&narrowed);
  return refuted;
}
