#include "sls/boolean/reduction.h"

enum { MOST_PAIRS = 4000, LONGEST_RESOLVENT = 40, ROUNDS = 3 };

typedef struct {
  Reduction *reduction;
  Budget *budget;
  IntVector *occurrences; // by literal_index; may hold removed clauses
  bool *is_true;          // by literal_index: it is a unit
  bool *is_marked;        // likewise: it is in `resolvent`
  IntVector units, resolvent;
  bool is_refuted;
} Reducer;

static bool is_removed(const Reducer *reducer, int clause) {
  return reducer->reduction->clauses.items[clause].is_removed;
}

// Keeps `resolvent`, less its false literals, unless it is true already.
static void add_resolvent(Reducer *reducer) {
  Reduction *reduction = reducer->reduction;
  FOR_EACH (literal, &reducer->resolvent)
    if (reducer->is_true[literal_index(*literal)])
      return;
  int start = reduction->literals.count;
  FOR_EACH (literal, &reducer->resolvent) {
    if (reducer->is_true[literal_index(-*literal)])
      continue;
    VECTOR_PUSH(&reduction->literals, *literal);
    VECTOR_PUSH(&reducer->occurrences[literal_index(*literal)], reduction->clauses.count);
  }
  int count = reduction->literals.count - start;
  VECTOR_PUSH(&reduction->clauses, (ReducedClause){start, count, false});
  reducer->is_refuted |= count == 0;
  if (count == 1) {
    reducer->is_true[literal_index(VECTOR_LAST(&reduction->literals))] = true;
    VECTOR_PUSH(&reducer->units, VECTOR_LAST(&reduction->literals));
  }
  budget_spend(reducer->budget, 5 + 3 * (int64_t)count);
}

static void add_clause(Reducer *reducer, Clause clause) {
  reducer->resolvent.count = 0;
  FOR_EACH (literal, &clause)
    VECTOR_PUSH(&reducer->resolvent, *literal);
  add_resolvent(reducer);
}

// The unit clauses themselves stay: an atom must still be made true.
static void propagate_units(Reducer *reducer) {
  while (reducer->units.count) {
    Literal unit = VECTOR_POP(&reducer->units);
    for (int sign = -1; sign <= 1; sign += 2) {
      const IntVector *occurrences = &reducer->occurrences[literal_index(sign * unit)];
      for (int i = 0; i < occurrences->count; i++) {
        ReducedClause *clause = &reducer->reduction->clauses.items[occurrences->items[i]];
        if (clause->is_removed || clause->count == 1)
          continue;
        clause->is_removed = true;
        add_clause(reducer, reduction_clause(reducer->reduction, occurrences->items[i]));
      }
    }
  }
}

// Fills `resolvent`, and says whether it is no tautology.
static bool resolve(Reducer *reducer, int first, int second, int pivot) {
  Clause clauses[] = {reduction_clause(reducer->reduction, first),
                      reduction_clause(reducer->reduction, second)};
  bool is_tautology = false;
  reducer->resolvent.count = 0;
  for (int i = 0; i < 2; i++) {
    FOR_EACH (literal, &clauses[i]) {
      if (literal_boolean(*literal) == pivot || reducer->is_marked[literal_index(*literal)])
        continue;
      is_tautology |= reducer->is_marked[literal_index(-*literal)];
      reducer->is_marked[literal_index(*literal)] = true;
      VECTOR_PUSH(&reducer->resolvent, *literal);
    }
  }
  FOR_EACH (literal, &reducer->resolvent)
    reducer->is_marked[literal_index(*literal)] = false;
  budget_spend(reducer->budget, reducer->resolvent.count);
  return !is_tautology;
}

static const IntVector *live_occurrences(Reducer *reducer, Literal literal) {
  IntVector *occurrences = &reducer->occurrences[literal_index(literal)];
  int kept = 0;
  FOR_EACH (clause, occurrences)
    if (!is_removed(reducer, *clause))
      occurrences->items[kept++] = *clause;
  occurrences->count = kept;
  return occurrences;
}

static bool elimination_pays(Reducer *reducer, const IntVector *positive, const IntVector *negative,
                             int boolean) {
  int allowed = positive->count + negative->count;
  if ((int64_t)positive->count * negative->count > MOST_PAIRS)
    return false;
  FOR_EACH (first, positive)
    FOR_EACH (second, negative)
      if (resolve(reducer, *first, *second, boolean) &&
          (--allowed < 0 || reducer->resolvent.count > LONGEST_RESOLVENT))
        return false;
  return true;
}

static void remove_clauses(Reduction *reduction, const IntVector *clauses, Literal witness) {
  FOR_EACH (clause, clauses) {
    reduction->clauses.items[*clause].is_removed = true;
    VECTOR_PUSH(&reduction->removals, (Removal){*clause, witness});
  }
}

static void try_to_eliminate(Reducer *reducer, int boolean) {
  const IntVector *positive = live_occurrences(reducer, boolean),
                  *negative = live_occurrences(reducer, -boolean);
  if (!elimination_pays(reducer, positive, negative, boolean))
    return;
  remove_clauses(reducer->reduction, positive, boolean);
  remove_clauses(reducer->reduction, negative, -boolean);
  FOR_EACH (first, positive)
    FOR_EACH (second, negative)
      if (resolve(reducer, *first, *second, boolean))
        add_resolvent(reducer);
  propagate_units(reducer);
}

bool reduction_init(Reduction *reduction, const Problem *problem, Budget *budget) {
  *reduction = (Reduction){0};
  int size = literal_index(problem->atoms.count);
  Reducer reducer = {.reduction = reduction,
                     .budget = budget,
                     .occurrences = ALLOCATE(IntVector, size),
                     .is_true = ALLOCATE(bool, size),
                     .is_marked = ALLOCATE(bool, size)};
  for (int i = 0; i < problem_clause_count(problem) && !budget_expired(budget); i++)
    add_clause(&reducer, problem_clause(problem, i));
  propagate_units(&reducer);
  // Newest first: the names of inner subformulas come last.
  for (int round = 0; round < ROUNDS; round++)
    for (int boolean = problem_boolean_count(problem); boolean > 0 && !budget_expired(budget);
         boolean--)
      if (problem->atoms.items[boolean].relation == RELATION_NONE)
        try_to_eliminate(&reducer, boolean);
  for (int i = 0; i < size; i++)
    VECTOR_FREE(&reducer.occurrences[i]);
  free(reducer.occurrences);
  free(reducer.is_true);
  free(reducer.is_marked);
  VECTOR_FREE(&reducer.units);
  VECTOR_FREE(&reducer.resolvent);
  return !reducer.is_refuted;
}

void reduction_free(Reduction *reduction) {
  VECTOR_FREE(&reduction->clauses);
  VECTOR_FREE(&reduction->literals);
  VECTOR_FREE(&reduction->removals);
}

void reduction_extend(const Reduction *reduction, Assignment *assignment) {
  for (int i = reduction->removals.count - 1; i >= 0; i--) {
    Removal removal = reduction->removals.items[i];
    if (!assignment_satisfies(assignment, reduction_clause(reduction, removal.clause)))
      assignment->truths.items[literal_boolean(removal.witness)] = removal.witness > 0;
  }
}
