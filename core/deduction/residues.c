#include "core/deduction/residues.h"

#include "core/deduction/congruence.h"
#include "core/problem/meanings.h"

enum { MOST_TICKS = 1000000 };

// A disequality counts only at an end of the range, as in `(mod x 4)` that is not 0.
static void apply_unit(const Problem *problem, Literal unit, Interval *ranges) {
  const Atom *atom = &problem->atoms.items[literal_boolean(unit)];
  if (atom->relation == RELATION_NONE ||
      !form_is_integer(problem, &problem->forms.items[atom->form]))
    return;
  assert(atom->relation != RELATION_AT_LEAST && rational_is_integer(atom->bound));
  Interval *range = &ranges[atom->form];
  Rational next = {0};
  for (Side side = LOWER; side <= UPPER; side++) {
    rational_subtract(&next, atom->bound, rational_of(side_sign(side)));
    if (unit > 0 && (side == UPPER || atom->relation == RELATION_EQUAL))
      interval_tighten(range, side, atom->bound);
    if (unit < 0 && (atom->relation == RELATION_EQUAL ? interval_within(range, side, atom->bound)
                                                      : side == LOWER))
      interval_tighten(range, side, next);
  }
  rational_clear(&next);
}

// By form. The second pass lets a disequality see the bounds that follow it.
static Interval *find_ranges(const Problem *problem) {
  Interval *ranges = ALLOCATE(Interval, problem->forms.count);
  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < problem_clause_count(problem); i++)
      if (problem_clause(problem, i).count == 1)
        apply_unit(problem, problem_clause(problem, i).items[0], ranges);
  return ranges;
}

// The unit clauses on the form leave it only values that the modulus excludes, if they leave any.
// Fails if the proof refuses that.
static bool state_refutation(const Problem *problem, int form, const Interval *range,
                             const Interval *domains, int64_t modulus) {
  Reason reason = {0};
  if (!interval_is_empty(range) &&
      !cite_modulus(problem, &problem->forms.items[form], range, domains, modulus, &reason)) {
    reason_free(&reason);
    return false;
  }
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    const Atom *atom =
        clause.count == 1 ? &problem->atoms.items[literal_boolean(clause.items[0])] : NULL;
    if (atom && atom->relation != RELATION_NONE && atom->form == form)
      cite_clause(problem, clause, &reason);
  }
  state_clause(problem, (Clause){0}, &reason);
  reason_free(&reason);
  return true;
}

static bool refutes_range(const Problem *problem, int form, const Interval *range,
                          const Interval *domains, Budget *budget) {
  int64_t modulus =
      interval_is_empty(range)
          ? 1
          : refuting_modulus(problem, &problem->forms.items[form], range, domains, budget);
  return modulus &&
         (!problem->meanings.proof || state_refutation(problem, form, range, domains, modulus));
}

bool residues_refute(const Problem *problem, const Interval *domains, Budget *budget) {
  uint64_t last_tick = budget->ticks + MOST_TICKS;
  Interval *ranges = find_ranges(problem);
  bool is_refuted = false;
  for (int form = 0; form < problem->forms.count; form++) {
    if (!is_refuted && budget->ticks < last_tick && interval_is_finite(&ranges[form]))
      is_refuted = refutes_range(problem, form, &ranges[form], domains, budget);
    interval_clear(&ranges[form]);
  }
  free(ranges);
  return is_refuted;
}
