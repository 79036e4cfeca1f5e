#include "core/deduction/exclusions.h"

#include "core/problem/shared_literal.h"
#include "core/support/hash_index.h"

// A machine with fewer jobs is not worth finding, since the search tries all their orders quickly.
enum { FEWEST_JOBS = 6, MOST_TICKS = 3000000 };

// `other` starts at least `gap` after `own`, or else the reverse exclusion holds.
typedef struct {
  int own, other;
  Rational gap;
  bool is_covered; // a machine has both
} Exclusion;

typedef struct {
  const Problem *problem;
  Budget *budget;
  VECTOR(Exclusion) list;
  HashIndex index;
  VECTOR(IntVector) by_variable; // places in the list
} Exclusions;

static Exclusion *find(const Exclusions *exclusions, int own, int other) {
  budget_spend(exclusions->budget, 2);
  HASH_INDEX_FOR_MATCHES (slot, &exclusions->index, hash_combine((uint32_t)own, (uint64_t)other)) {
    Exclusion *exclusion = &exclusions->list.items[slot->id];
    if (exclusion->own == own && exclusion->other == other)
      return exclusion;
  }
  return NULL;
}

// The difference is at most -gaps[UPPER] or at least gaps[LOWER].
static void add(Exclusions *exclusions, const Linear *difference, const Rational gaps[2]) {
  int ends[] = {[UPPER] = difference->items[0].variable, [LOWER] = difference->items[1].variable};
  if (rational_sign(gaps[LOWER]) <= 0 || rational_sign(gaps[UPPER]) <= 0 ||
      find(exclusions, ends[LOWER], ends[UPPER]))
    return;
  VECTOR_EXTEND(&exclusions->by_variable, exclusions->problem->monomials.count);
  for (Side side = LOWER; side <= UPPER; side++) {
    Exclusion exclusion = {ends[side], ends[side_opposite(side)], gaps[side], false};
    hash_index_insert(&exclusions->index,
                      hash_combine((uint32_t)exclusion.own, (uint64_t)exclusion.other),
                      exclusions->list.count);
    VECTOR_PUSH(&exclusions->by_variable.items[exclusion.own], exclusions->list.count);
    VECTOR_PUSH(&exclusions->list, exclusion);
  }
}

// Sets the gaps that the literal of a difference leaves around 0, taking a strict bound as closed.
static void read_gaps(const Atom *atom, Literal literal, bool is_integer, Rational gaps[2]) {
  Rational above = atom->bound, below = {0};
  rational_negate(&below, above);
  if (atom->relation == RELATION_EQUAL) {
    if (literal < 0 && rational_is_zero(above))
      gaps[LOWER] = gaps[UPPER] = rational_of(is_integer);
  } else if ((atom->relation == RELATION_AT_MOST) == (literal > 0)) {
    gaps[UPPER] = below;
  } else {
    rational_add(&gaps[LOWER], above, rational_of(is_integer));
  }
}

static void read_clause(Exclusions *exclusions, Clause clause) {
  const Problem *problem = exclusions->problem;
  const Atom *first = &problem->atoms.items[literal_boolean(clause.items[0])];
  if (first->relation == RELATION_NONE ||
      !form_is_difference(problem, &problem->forms.items[first->form]))
    return;
  const Linear *form = &problem->forms.items[first->form];
  Rational gaps[2] = {0};
  FOR_EACH (literal, &clause) {
    const Atom *atom = &problem->atoms.items[literal_boolean(*literal)];
    if (atom->relation == RELATION_NONE || atom->form != first->form ||
        !fits_shared_literal(atom->bound) || (atom->relation == RELATION_EQUAL && clause.count > 1))
      return;
    read_gaps(atom, *literal, problem->monomials.items[form->items[0].variable].is_integer, gaps);
  }
  add(exclusions, form, gaps);
}

static bool excludes_all(const Exclusions *exclusions, const Machine *machine, int variable) {
  FOR_EACH (job, machine)
    if (!find(exclusions, variable, job->start))
      return false;
  return true;
}

static Machine grow_machine(const Exclusions *exclusions, const Exclusion *seed) {
  Machine machine = {0};
  VECTOR_PUSH(&machine, (Job){.start = seed->own});
  VECTOR_PUSH(&machine, (Job){.start = seed->other});
  FOR_EACH (place, &exclusions->by_variable.items[seed->own])
    if (excludes_all(exclusions, &machine, exclusions->list.items[*place].other))
      VECTOR_PUSH(&machine, (Job){.start = exclusions->list.items[*place].other});
  FOR_EACH (job, &machine) {
    FOR_EACH (other, &machine) {
      Exclusion *exclusion = find(exclusions, job->start, other->start);
      if (!exclusion)
        continue;
      exclusion->is_covered = true;
      if (rational_is_zero(job->length) || rational_compare(exclusion->gap, job->length) < 0)
        job->length = exclusion->gap;
    }
  }
  return machine;
}

Machines find_machines(const Problem *problem, Budget *budget) {
  Exclusions exclusions = {.problem = problem, .budget = budget};
  Machines machines = {0};
  for (int i = 0; i < problem_clause_count(problem); i++)
    if (problem_clause(problem, i).count == 1 || problem_clause(problem, i).count == 2)
      read_clause(&exclusions, problem_clause(problem, i));
  uint64_t end = budget->ticks + MOST_TICKS;
  FOR_EACH (seed, &exclusions.list) {
    if (seed->is_covered || budget->ticks > end || budget_expired(budget))
      continue;
    VECTOR_PUSH(&machines, grow_machine(&exclusions, seed));
    if (VECTOR_LAST(&machines).count < FEWEST_JOBS)
      free(VECTOR_POP(&machines).items);
  }
  FOR_EACH (places, &exclusions.by_variable)
    VECTOR_FREE(places);
  VECTOR_FREE(&exclusions.by_variable);
  VECTOR_FREE(&exclusions.list);
  hash_index_free(&exclusions.index);
  return machines;
}
