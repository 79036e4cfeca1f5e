#include "core/deduction/narrowing.h"

#include "core/deduction/interval_reasons.h"
#include "core/numbers/flint_numbers.h"

enum { MOST_ROUNDS = 5, LONGEST_FORM = 64, LONGEST_END = 64 };

typedef struct {
  const Problem *problem;
  Interval *domains;
  Budget *budget;
  bool *is_non_zero; // by monomial
  bool has_changed, is_empty;
  IntervalLog log;
  BoundCause cause; // of what is being narrowed
} Narrower;

static void tighten(Narrower *narrower, int monomial, Side side, Rational limit) {
  Rational rounded = rational_copy(limit);
  if (narrower->problem->monomials.items[monomial].is_integer)
    (side == UPPER ? rational_floor : rational_ceiling)(&rounded, rounded);
  if (!narrower->is_empty && rational_bits(rounded) <= LONGEST_END &&
      interval_tighten(&narrower->domains[monomial], side, rounded)) {
    narrower->has_changed = true;
    interval_log_bound(&narrower->log, monomial, side, narrower->cause);
  }
  narrower->is_empty |= interval_is_empty(&narrower->domains[monomial]);
  rational_clear(&rounded);
}

// Encloses the form without the summand at `skipped`, which may be none.
static void enclose_form(const Narrower *narrower, const Linear *form, int skipped,
                         Interval *result) {
  interval_set_point(result, rational_of(0));
  for (int i = 0; i < form->count && (result->finite[LOWER] || result->finite[UPPER]); i++)
    if (i != skipped)
      interval_add_multiple(result, form->items[i].coefficient,
                            &narrower->domains[form->items[i].variable]);
  budget_spend(narrower->budget, 3 * (int64_t)form->count);
}

// A monomial that keeps the form from the end of its enclosure on this side, as it would have to be
// 0 there and is known not to be. NO_VARIABLE if there is none.
static int cause_of_open_end(const Narrower *narrower, const Linear *form, Side side) {
  FOR_EACH (summand, form) {
    const Interval *domain = &narrower->domains[summand->variable];
    Side end = side_scaled(side, rational_sign(summand->coefficient));
    if (narrower->is_non_zero[summand->variable] && domain->finite[end] &&
        rational_is_zero(domain->end[end]))
      return summand->variable;
  }
  return NO_VARIABLE;
}

static void mark_non_zero(Narrower *narrower, int monomial) {
  if (narrower->is_non_zero[monomial])
    return;
  narrower->has_changed = narrower->is_non_zero[monomial] = true;
  interval_log_non_zero(&narrower->log, monomial, narrower->cause);
}

static void narrow_by_bound(Narrower *narrower, const Linear *form, Side side, Rational bound,
                            bool is_strict) {
  Interval rest = {0};
  Rational limit = {0};
  Side other = side_opposite(side);
  enclose_form(narrower, form, -1, &rest);
  int non_zero = cause_of_open_end(narrower, form, other);
  if (is_strict || non_zero != NO_VARIABLE ? interval_within(&rest, other, bound)
                                           : interval_excludes(&rest, other, bound)) {
    narrower->is_empty = true;
    interval_log_conflict(&narrower->log, narrower->cause.unit, non_zero);
  }
  for (int i = 0; i < form->count && form->count <= LONGEST_FORM; i++) {
    const Summand *summand = &form->items[i];
    enclose_form(narrower, form, i, &rest);
    if (!rest.finite[other])
      continue;
    rational_subtract(&limit, bound, rest.end[other]);
    rational_divide(&limit, limit, summand->coefficient);
    tighten(narrower, summand->variable, side_scaled(side, rational_sign(summand->coefficient)),
            limit);
  }
  interval_clear(&rest);
  rational_clear(&limit);
}

static void narrow_by_disequality(Narrower *narrower, const Linear *form, Rational value) {
  int monomial = form->items[0].variable;
  const Interval *domain = &narrower->domains[monomial];
  Rational next = {0};
  for (Side side = LOWER;
       side <= UPPER && form->count == 1 && narrower->problem->monomials.items[monomial].is_integer;
       side++) {
    rational_subtract(&next, value, rational_of(side_sign(side)));
    if (domain->finite[side] && rational_equal(domain->end[side], value))
      tighten(narrower, monomial, side, next);
  }
  rational_clear(&next);
}

static void narrow_by_unit(Narrower *narrower, Literal unit) {
  const Atom *atom = &narrower->problem->atoms.items[literal_boolean(unit)];
  if (atom->relation == RELATION_NONE)
    return;
  const Linear *form = &narrower->problem->forms.items[atom->form];
  narrower->cause = (BoundCause){.unit = unit};
  if (unit < 0 && form->count == 1 && rational_is_zero(atom->bound))
    mark_non_zero(narrower, form->items[0].variable);
  if (unit < 0 && atom->relation == RELATION_EQUAL) {
    narrow_by_disequality(narrower, form, atom->bound);
    return;
  }
  bool steps = unit < 0;
  FOR_EACH (summand, form)
    steps &= narrower->problem->monomials.items[summand->variable].is_integer;
  Rational bound = {0};
  rational_add(&bound, atom->bound, rational_of(steps));
  for (Side side = LOWER; side <= UPPER; side++)
    if (relation_limits(atom->relation, unit > 0, side))
      narrow_by_bound(narrower, form, side, bound, unit < 0 && !steps);
  rational_clear(&bound);
}

static int exponent_at(const IntVector *factors, int place) {
  int end = place;
  while (end < factors->count && factors->items[end] == factors->items[place])
    end++;
  return end - place;
}

// Encloses the product without the variable `skipped`, which may be none.
static void enclose_product(const Narrower *narrower, const IntVector *factors, int skipped,
                            Interval *result) {
  interval_set_point(result, rational_of(1));
  for (int i = 0; i < factors->count; i += exponent_at(factors, i))
    if (factors->items[i] != skipped)
      interval_multiply_power(result, &narrower->domains[factors->items[i]],
                              exponent_at(factors, i));
  budget_spend(narrower->budget, 15 * (int64_t)factors->count);
}

// Fails if the interval holds 0.
static bool invert(Interval *interval) {
  Side near = interval_excludes(interval, LOWER, rational_of(0)) ? LOWER : UPPER,
       far = side_opposite(near);
  if (!interval_excludes(interval, near, rational_of(0)))
    return false;
  SWAP(interval->end[near], interval->end[far]);
  rational_divide(&interval->end[far], rational_of(1), interval->end[far]);
  if (interval->finite[far])
    rational_divide(&interval->end[near], rational_of(1), interval->end[near]);
  else
    rational_clear(&interval->end[near]);
  interval->finite[far] = true;
  return true;
}

// |variable| ^ exponent <= power. A real variable gets a whole number as its bound too.
static void narrow_by_root(Narrower *narrower, int variable, int exponent, Rational power) {
  bool is_integer = narrower->problem->monomials.items[variable].is_integer;
  Rational limit = {0};
  fmpz root = 0;
  rational_ceiling(&limit, power);
  rational_subtract(&limit, limit, rational_of(!is_integer));
  if (rational_sign(limit) >= 0) {
    rational_get_fmpz(&root, limit);
    fmpz_root(&root, &root, exponent);
    fmpz_add_ui(&root, &root, !is_integer);
  }
  rational_set_fmpz(&limit, &root);
  tighten(narrower, variable, UPPER, limit);
  rational_negate(&limit, limit);
  tighten(narrower, variable, LOWER, limit);
  rational_clear(&limit);
  fmpz_clear(&root);
}

static void narrow_to(Narrower *narrower, int monomial, const Interval *interval) {
  for (Side side = LOWER; side <= UPPER; side++)
    if (interval->finite[side])
      tighten(narrower, monomial, side, interval->end[side]);
}

static bool has_only_non_zero(const Narrower *narrower, const IntVector *factors) {
  FOR_EACH (factor, factors)
    if (!narrower->is_non_zero[*factor])
      return false;
  return true;
}

static void narrow_by_product(Narrower *narrower, int product) {
  const IntVector *factors = &narrower->problem->monomials.items[product].factors;
  const Interval *own = &narrower->domains[product];
  Interval range = {0};
  narrower->cause = (BoundCause){.product = product};
  enclose_product(narrower, factors, -1, &range);
  narrow_to(narrower, product, &range);
  if (has_only_non_zero(narrower, factors))
    mark_non_zero(narrower, product);
  for (int i = 0; i < factors->count && factors->count <= LONGEST_FORM &&
                  (own->finite[LOWER] || own->finite[UPPER]) && !narrower->is_empty;
       i += exponent_at(factors, i)) {
    int exponent = exponent_at(factors, i);
    enclose_product(narrower, factors, factors->items[i], &range);
    if (!invert(&range))
      continue;
    interval_multiply_power(&range, own, 1);
    if (exponent == 1)
      narrow_to(narrower, factors->items[i], &range);
    else if (range.finite[UPPER] &&
             (exponent % 2 == 0 ||
              interval_within(&narrower->domains[factors->items[i]], LOWER, rational_of(0))))
      narrow_by_root(narrower, factors->items[i], exponent, range.end[UPPER]);
  }
  interval_clear(&range);
}

static bool narrow(const Problem *problem, Intervals *domains, Budget *budget, Proof *proof) {
  *domains = (Intervals){0};
  VECTOR_EXTEND(domains, problem->monomials.count);
  Narrower narrower = {problem, domains->items, budget, ALLOCATE(bool, domains->count),
                       .has_changed = true};
  for (int i = 0; i < domains->count; i++) {
    interval_set(&domains->items[i], &problem->domains.items[i]);
    narrower.is_empty |= interval_is_empty(&domains->items[i]);
  }
  interval_log_init(&narrower.log, problem, domains->items, proof);
  for (int round = 0; round < MOST_ROUNDS && narrower.has_changed; round++) {
    narrower.has_changed = false;
    for (int i = 0; i < problem->monomials.count && !narrower.is_empty && !budget_expired(budget);
         i++)
      if (problem->monomials.items[i].factors.count)
        narrow_by_product(&narrower, i);
    for (int i = 0;
         i < problem_clause_count(problem) && !narrower.is_empty && !budget_expired(budget); i++)
      if (problem_clause(problem, i).count == 1)
        narrow_by_unit(&narrower, problem_clause(problem, i).items[0]);
  }
  free(narrower.is_non_zero);
  interval_log_free(&narrower.log);
  return !narrower.is_empty;
}

bool narrow_domains(const Problem *problem, Intervals *domains, Budget *budget) {
  return narrow(problem, domains, budget, NULL);
}

bool narrow_and_log(const Problem *problem, Intervals *domains, Budget *budget) {
  return narrow(problem, domains, budget, problem->meanings.proof);
}
