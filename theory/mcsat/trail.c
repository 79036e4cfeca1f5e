#include "theory/mcsat/trail.h"

void trail_init(Trail *trail, const Problem *problem, Context *context) {
  *trail = (Trail){.problem = problem, .context = context, .activity.increment = 1};
  polynomials_init(&trail->store, &context->budget);
  FOR_EACH (monomial, &problem->monomials)
    polynomials_add_variable(&trail->store, monomial->is_integer);
  sample_init(&trail->sample, &trail->store);
  feasible_init(&trail->feasible, problem, &context->budget);
  VECTOR_EXTEND(&trail->nodes, 1);
  VECTOR_EXTEND(&trail->occurrences, problem->monomials.count);
}

void trail_free(Trail *trail) {
  FOR_EACH (atoms, &trail->occurrences)
    VECTOR_FREE(atoms);
  FOR_EACH (watches, &trail->watches)
    VECTOR_FREE(watches);
  FOR_EACH (clause, &trail->clauses)
    free(*clause);
  polynomials_free(&trail->store);
  sample_free(&trail->sample);
  feasible_free(&trail->feasible);
  activity_free(&trail->activity);
  hash_index_free(&trail->atom_index);
  real_vector_free(&trail->table.roots);
  VECTOR_FREE(&trail->table.signs);
  VECTOR_FREE(&trail->nodes);
  VECTOR_FREE(&trail->occurrences);
  VECTOR_FREE(&trail->watches);
  VECTOR_FREE(&trail->clauses);
  VECTOR_FREE(&trail->literals);
  VECTOR_FREE(&trail->levels);
  VECTOR_FREE(&trail->forced);
  reason_free(&trail->log.reason);
  VECTOR_FREE(&trail->log.atoms);
  VECTOR_FREE(&trail->log.polynomials);
  VECTOR_FREE(&trail->log.clause);
  VECTOR_FREE(&trail->log.marks);
  VECTOR_FREE(&trail->log.marked);
}

void trail_assign(Trail *trail, Literal literal, StoredClause *reason) {
  Node *node = trail_node(trail, literal);
  assert(!node->value);
  node->value = literal > 0 ? 1 : -1;
  node->level = trail_level(trail);
  node->reason = reason;
  node->is_evaluated = false;
  VECTOR_PUSH(&trail->literals, literal);
}

void trail_open_level(Trail *trail) {
  VECTOR_PUSH(&trail->levels,
              (LevelStart){trail->literals.count, trail->feasible.restrictions.count});
}

static void unassign(Trail *trail, Literal literal) {
  Node *node = trail_node(trail, literal);
  node->value = 0;
  node->phase = literal > 0;
  if (node->kind < NODE_ATOM)
    activity_offer(&trail->activity, literal_boolean(literal));
  if (node->kind != NODE_VARIABLE)
    return;
  int variable = node_variable(trail, literal);
  trail->sample.levels.items[variable] = 0;
  FOR_EACH (atom, &trail->occurrences.items[variable])
    trail_node(trail, *atom)->open_count++;
}

void trail_backtrack(Trail *trail, int level) {
  if (level >= trail_level(trail))
    return;
  LevelStart start = trail->levels.items[level];
  int kept = start.trail;
  for (int place = start.trail; place < trail->literals.count; place++) {
    Literal literal = trail->literals.items[place];
    if (trail_node(trail, literal)->level <= level)
      trail->literals.items[kept++] = literal;
    else
      unassign(trail, literal);
  }
  budget_spend(&trail->context->budget, 3 * (int64_t)(trail->literals.count - start.trail));
  trail->literals.count = kept;
  trail->propagated = MIN(trail->propagated, start.trail);
  trail->levels.count = level;
  trail->forced.count = 0;
  feasible_retract(&trail->feasible, start.restrictions);
}

void trail_watch(Trail *trail, StoredClause *clause, int position) {
  VECTOR_PUSH(&trail->watches.items[literal_index(clause->literals[position])],
              (Watch){clause, clause->literals[1 - position]});
}

StoredClause *trail_add_clause(Trail *trail, const Literal *literals, int count, int glue) {
  StoredClause *clause = memory_allocate(1, sizeof(StoredClause) + (size_t)count * sizeof(Literal));
  *clause = (StoredClause){.count = count, .glue = glue, .was_used = true};
  memcpy(clause->literals, literals, (size_t)count * sizeof(Literal));
  VECTOR_PUSH(&trail->clauses, clause);
  trail_watch(trail, clause, 0);
  trail_watch(trail, clause, 1);
  return clause;
}

static bool is_worth_keeping(const Trail *trail, const StoredClause *clause) {
  for (int i = 0; i < clause->count; i++)
    if (trail_value(trail, clause->literals[i]) > 0)
      return false;
  return clause->glue <= 2 || clause->was_used;
}

static void detach_unmarked_atoms(Trail *trail) {
  for (int atom = variable_node(trail, trail->problem->monomials.count); atom < trail->nodes.count;
       atom++) {
    Node *node = trail_node(trail, atom);
    node->is_attached = node->is_marked || node->value;
  }
  FOR_EACH (node, &trail->nodes)
    node->is_marked = false;
  FOR_EACH (atoms, &trail->occurrences) {
    int kept = 0;
    FOR_EACH (atom, atoms)
      if (trail_node(trail, *atom)->is_attached)
        atoms->items[kept++] = *atom;
    atoms->count = kept;
  }
}

void trail_reduce(Trail *trail) {
  assert(trail_level(trail) == 0 && trail->propagated == trail->literals.count);
  FOR_EACH (watches, &trail->watches)
    watches->count = 0;
  FOR_EACH (literal, &trail->literals)
    trail_node(trail, *literal)->reason = NULL;
  int kept = 0;
  FOR_EACH (clause, &trail->clauses) {
    if (!is_worth_keeping(trail, *clause)) {
      free(*clause);
      continue;
    }
    (*clause)->was_used = false;
    trail_watch(trail, *clause, 0);
    trail_watch(trail, *clause, 1);
    for (int i = 0; i < (*clause)->count; i++)
      trail_node(trail, (*clause)->literals[i])->is_marked = true;
    trail->clauses.items[kept++] = *clause;
  }
  budget_spend(&trail->context->budget, trail->nodes.count + 10 * (int64_t)trail->clauses.count);
  trail->clauses.count = kept;
  detach_unmarked_atoms(trail);
}
