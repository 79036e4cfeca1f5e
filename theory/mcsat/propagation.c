#include "theory/mcsat/propagation.h"

#include "theory/mcsat/constraints.h"
#include "theory/mcsat/reasons.h"

void trail_decide_variable(Trail *trail, int variable) {
  const IntVector *atoms = &trail->occurrences.items[variable];
  trail_open_level(trail);
  trail->sample.levels.items[variable] = trail_level(trail);
  trail_assign(trail, variable_node(trail, variable), NULL);
  FOR_EACH (atom, atoms) {
    Node *node = trail_node(trail, *atom);
    if (--node->open_count == 0 && !node->value)
      trail_evaluate(trail, *atom);
  }
  budget_spend(&trail->context->budget, 10 + atoms->count);
}

// Says whether the clause goes on watching its false literal.
static bool visit(Trail *trail, Watch *visited, Literal falsified) {
  StoredClause *clause = visited->clause;
  Literal *literals = clause->literals;
  if (literals[0] == falsified)
    SWAP(literals[0], literals[1]);
  visited->blocker = literals[0];
  if (trail_value(trail, literals[0]) > 0)
    return true;
  for (int i = 2; i < clause->count; i++) {
    if (trail_value(trail, literals[i]) < 0)
      continue;
    SWAP(literals[1], literals[i]);
    trail_watch(trail, clause, 1);
    return false;
  }
  if (trail_value(trail, literals[0]) < 0) {
    trail->false_clause = clause;
    return true;
  }
  if (trail_level(trail) == 0)
    trail_state_resolvent(trail, (Clause){literals, clause->count}, (Clause){literals, 1});
  trail_assign(trail, literals[0], clause);
  return true;
}

static bool propagate_clauses(Trail *trail, Literal falsified) {
  Watches *watches = &trail->watches.items[literal_index(falsified)];
  int kept = 0;
  budget_spend(&trail->context->budget, 2 + 2 * (int64_t)watches->count);
  FOR_EACH (watched, watches)
    if (trail->false_clause || trail_value(trail, watched->blocker) > 0 ||
        visit(trail, watched, falsified))
      watches->items[kept++] = *watched;
  watches->count = kept;
  return !trail->false_clause;
}

static bool restrict_if_unit(Trail *trail, int atom) {
  const Node *node = trail_node(trail, atom);
  if (node->open_count != 1 || !node->value)
    return true;
  trail->sample.has_failed |= budget_expired(&trail->context->budget);
  return !trail->sample.has_failed && trail_restrict(trail, node->value * atom);
}

static bool propagate_theory(Trail *trail, Literal literal) {
  if (trail_node(trail, literal)->kind != NODE_VARIABLE)
    return restrict_if_unit(trail, literal_boolean(literal));
  FOR_EACH (atom, &trail->occurrences.items[node_variable(trail, literal)])
    if (!restrict_if_unit(trail, *atom))
      return false;
  return true;
}

bool trail_propagate(Trail *trail) {
  trail->false_clause = NULL;
  // Clauses are propagated before atoms, because they are cheaper.
  for (int ahead = trail->propagated; trail->propagated < trail->literals.count;) {
    if (ahead < trail->literals.count
            ? !propagate_clauses(trail, -trail->literals.items[ahead++])
            : !propagate_theory(trail, trail->literals.items[trail->propagated++]))
      return false;
  }
  return true;
}
