#include "theory/tightening/probing.h"

enum { TICKS_PER_PROBE = 3000, TICKS_PER_ATOM = 4 };

static void assign(Prober *prober, Literal literal) {
  prober->has_failed |= probe_holds(prober, -literal);
  if (prober->has_failed || probe_holds(prober, literal))
    return;
  prober->is_true.items[literal_index(literal)] = true;
  VECTOR_PUSH(&prober->trail, literal);
}

// Returns 1 if the atom holds on the whole range, -1 if it holds nowhere on it, and else 0.
static int truth_on(const Atom *atom, const Interval *range) {
  bool holds = true;
  for (Side side = LOWER; side <= UPPER; side++) {
    if (!relation_limits(atom->relation, true, side))
      continue;
    if (interval_excludes(range, side_opposite(side), atom->bound))
      return -1;
    holds &= interval_within(range, side, atom->bound);
  }
  return holds;
}

static void decide_atoms(Prober *prober, int form, const Interval *range) {
  FOR_EACH (boolean, &prober->atoms.items[form]) {
    int truth = truth_on(&prober->problem->atoms.items[*boolean], range);
    if (truth)
      assign(prober, truth * *boolean);
  }
  budget_spend(prober->budget, TICKS_PER_ATOM * (int64_t)prober->atoms.items[form].count);
}

static void visit_clause(Prober *prober, Clause clause) {
  Literal open = 0;
  FOR_EACH (literal, &clause) {
    budget_spend(prober->budget, 1);
    if (probe_holds(prober, -*literal))
      continue;
    if (open)
      return;
    open = *literal;
  }
  if (open)
    assign(prober, open);
  prober->has_failed |= !open;
}

static void visit_literal(Prober *prober, Literal literal, bool decides_atoms) {
  const Atom *atom = &prober->problem->atoms.items[literal_boolean(literal)];
  FOR_EACH (clause, &prober->occurrences.items[literal_index(-literal)])
    visit_clause(prober, problem_clause(prober->problem, *clause));
  if (!decides_atoms || atom->relation == RELATION_NONE)
    return;
  Interval range = {0};
  narrow_by_literal(prober->problem, literal, &range);
  if (range.finite[LOWER] || range.finite[UPPER])
    decide_atoms(prober, atom->form, &range);
  interval_clear(&range);
}

// The atoms of `settled_form` have all been decided already.
static bool propagate(Prober *prober, int settled_form, uint64_t ticks) {
  uint64_t end = prober->budget->ticks + ticks;
  for (int next = prober->root_length;
       next < prober->trail.count && !prober->has_failed && budget_allows(prober->budget, end);
       next++) {
    Literal literal = prober->trail.items[next];
    visit_literal(prober, literal,
                  prober->problem->atoms.items[literal_boolean(literal)].form != settled_form);
  }
  return !prober->has_failed;
}

static void undo(Prober *prober) {
  while (prober->trail.count > prober->root_length)
    prober->is_true.items[literal_index(VECTOR_POP(&prober->trail))] = false;
  prober->has_failed = false;
}

bool probe_literal(Prober *prober, Literal literal) {
  undo(prober);
  assign(prober, literal);
  return propagate(prober, -1, TICKS_PER_PROBE);
}

bool probe_value(Prober *prober, int form, Rational value) {
  undo(prober);
  Interval point = {0};
  interval_set_point(&point, value);
  decide_atoms(prober, form, &point);
  interval_clear(&point);
  return propagate(prober, form, TICKS_PER_PROBE);
}

// If the unit clauses meet a conflict, the problem has no solution, and any conclusion is valid.
void prober_init(Prober *prober, const Problem *problem, Budget *budget) {
  *prober = (Prober){.problem = problem, .budget = budget};
  VECTOR_EXTEND(&prober->occurrences, literal_index(problem->atoms.count));
  VECTOR_EXTEND(&prober->is_true, literal_index(problem->atoms.count));
  VECTOR_EXTEND(&prober->atoms, problem->forms.count);
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    if (problem->atoms.items[boolean].relation != RELATION_NONE)
      VECTOR_PUSH(&prober->atoms.items[problem->atoms.items[boolean].form], boolean);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    FOR_EACH (literal, &clause)
      VECTOR_PUSH(&prober->occurrences.items[literal_index(*literal)], i);
    if (clause.count == 1)
      assign(prober, clause.items[0]);
  }
  int64_t size = (int64_t)problem->literals.count + problem->atoms.count;
  budget_spend(budget, TICKS_PER_ATOM * size);
  propagate(prober, -1, TICKS_PER_PROBE + TICKS_PER_ATOM * (uint64_t)size);
  prober->root_length = prober->trail.count;
}

void prober_free(Prober *prober) {
  FOR_EACH (clauses, &prober->occurrences)
    VECTOR_FREE(clauses);
  FOR_EACH (booleans, &prober->atoms)
    VECTOR_FREE(booleans);
  VECTOR_FREE(&prober->occurrences);
  VECTOR_FREE(&prober->atoms);
  VECTOR_FREE(&prober->is_true);
  VECTOR_FREE(&prober->trail);
}
