#include "theory/mcsat/learn.h"

#include "theory/mcsat/constraints.h"
#include "theory/mcsat/reasons.h"

static const double BOOLEAN_WEIGHT = 0.3;
// Activities fade faster than in a SAT solver, since a bad order of the variables costs much more.
static const double DECAY = 0.8;

void learner_free(Learner *learner) {
  explainer_free(&learner->explainer);
  VECTOR_FREE(&learner->clause);
  VECTOR_FREE(&learner->marked);
  VECTOR_FREE(&learner->short_clauses.literals);
}

static bool mark(Learner *learner, int node) {
  if (trail_node(learner->trail, node)->is_marked)
    return false;
  trail_node(learner->trail, node)->is_marked = true;
  VECTOR_PUSH(&learner->marked, node);
  return true;
}

static void unmark_all(Learner *learner) {
  while (learner->marked.count)
    trail_node(learner->trail, VECTOR_POP(&learner->marked))->is_marked = false;
}

static void bump(Trail *trail, Literal literal) {
  if (trail_node(trail, literal)->kind == NODE_BOOLEAN)
    activity_bump(&trail->activity, literal_boolean(literal), BOOLEAN_WEIGHT);
  else
    FOR_EACH (variable, atom_variables(trail, literal))
      activity_bump(&trail->activity, variable_node(trail, *variable), 1);
}

// Adds a false literal to the analysis, and says whether it is a new one of the top level.
static bool take(Learner *learner, Literal literal) {
  const Node *node = trail_node(learner->trail, literal);
  assert(trail_value(learner->trail, literal) < 0);
  if (node->level == 0 || !mark(learner, literal_boolean(literal)))
    return false;
  bump(learner->trail, literal);
  if (node->level < trail_level(learner->trail))
    VECTOR_PUSH(&learner->clause, literal);
  return node->level == trail_level(learner->trail);
}

// Completes `clause`, and returns how many of its literals are of the top level. They come last.
static int resolve(Learner *learner, int open) {
  Trail *trail = learner->trail;
  int tops = 0;
  IntVector kept = {0};
  for (int place = trail->literals.count - 1; open > 0; place--) {
    Literal literal = trail->literals.items[place];
    const Node *node = trail_node(trail, literal);
    if (!node->is_marked || node->level < trail_level(trail))
      continue;
    open--;
    if (!node->reason || open + tops == 0) {
      VECTOR_PUSH(&kept, -literal);
      tops++;
      continue;
    }
    node->reason->was_used = true;
    for (int i = 1; i < node->reason->count; i++)
      open += take(learner, node->reason->literals[i]);
    budget_spend(&trail->context->budget, 4 * (int64_t)node->reason->count);
  }
  FOR_EACH (literal, &kept)
    VECTOR_PUSH(&learner->clause, *literal);
  VECTOR_FREE(&kept);
  return tops;
}

static bool is_redundant(const Trail *trail, Literal literal) {
  const StoredClause *reason = trail_node(trail, literal)->reason;
  if (!reason || trail_node(trail, literal)->level == trail_level(trail))
    return false;
  for (int i = 1; i < reason->count; i++)
    if (!trail_node(trail, reason->literals[i])->is_marked &&
        trail_node(trail, reason->literals[i])->level > 0)
      return false;
  return true;
}

// Drops what the rest implies, sorts by falling level, and returns the number of levels.
static int tidy(Learner *learner) {
  const Trail *trail = learner->trail;
  Literal *literals = learner->clause.items;
  int kept = 0, glue = 1;
  for (int i = 0; i < learner->clause.count; i++) {
    if (is_redundant(trail, literals[i]))
      continue;
    literals[kept] = literals[i];
    for (int j = kept++;
         j > 0 && trail_node(trail, literals[j - 1])->level < trail_node(trail, literals[j])->level;
         j--)
      SWAP(literals[j - 1], literals[j]);
  }
  learner->clause.count = kept;
  for (int i = 1; i < kept; i++)
    glue += trail_node(trail, literals[i])->level != trail_node(trail, literals[i - 1])->level;
  return glue;
}

static void assert_clause(Learner *learner, Clause conflict, bool is_split) {
  Trail *trail = learner->trail;
  int glue = tidy(learner);
  const IntVector *clause = &learner->clause;
  trail_check_lemma(trail, (Clause){clause->items, clause->count},
                    "the conflict analysis of MCSat");
  trail_state_resolvent(trail, conflict, (Clause){clause->items, clause->count});
  short_clauses_offer(&learner->short_clauses, clause);
  int below = clause->count > 1 ? trail_node(trail, clause->items[1])->level : 0;
  trail_backtrack(trail, is_split ? trail_level(trail) - 1 : below);
  StoredClause *stored = clause->count > 1 ? trail_add_clause(trail, clause->items, clause->count,
                                                              MAX(glue, clause->count / 3))
                                           : NULL;
  if (!is_split) {
    trail_assign(trail, clause->items[0], stored);
    return;
  }
  // Atoms that stayed on the trail are propagated again, at the new level; nothing is lost by that.
  trail_open_level(trail);
  trail_assign(trail, clause->items[0], NULL);
}

static Clause conflicting_literals(Learner *learner) {
  Trail *trail = learner->trail;
  if (trail->false_clause) {
    trail->false_clause->was_used = true;
    return (Clause){trail->false_clause->literals, trail->false_clause->count};
  }
  bool is_by_cell = explain_empty_set(&learner->explainer);
  FOR_EACH (premise, &learner->explainer.premises)
    *premise = -*premise;
  Clause explanation = {learner->explainer.premises.items, learner->explainer.premises.count};
  trail_state_explanation(trail, explanation, is_by_cell);
  return explanation;
}

bool learn_from_conflict(Learner *learner) {
  Trail *trail = learner->trail;
  Clause conflict = conflicting_literals(learner);
  if (trail->sample.has_failed)
    return true;
  trail_check_lemma(trail, conflict, "an explanation of MCSat");
  int level = 0, open = 0;
  FOR_EACH (literal, &conflict)
    level = MAX(level, trail_node(trail, *literal)->level);
  if (level == 0) {
    trail_state_resolvent(trail, conflict, (Clause){0});
    return false;
  }
  trail_backtrack(trail, level);
  learner->clause.count = 0;
  FOR_EACH (literal, &conflict)
    open += take(learner, *literal);
  assert_clause(learner, conflict, resolve(learner, open) > 1);
  unmark_all(learner);
  activity_decay(&trail->activity, DECAY);
  budget_spend(&trail->context->budget, 100 + 10 * (int64_t)learner->clause.count);
  return true;
}

// The proof gets the clause against the failed assumptions, unless that is a unit which it has.
static void state_failure(Learner *learner, Literal assumption) {
  const Node *node = trail_node(learner->trail, assumption);
  if (!node->level || !node->reason)
    return;
  FOR_EACH (literal, &learner->clause)
    *literal = -*literal;
  trail_state_resolvent(learner->trail, (Clause){node->reason->literals, node->reason->count},
                        (Clause){learner->clause.items, learner->clause.count});
  FOR_EACH (literal, &learner->clause)
    *literal = -*literal;
}

void learn_failed_assumptions(Learner *learner, Literal assumption) {
  const Trail *trail = learner->trail;
  learner->clause.count = 0;
  VECTOR_PUSH(&learner->clause, assumption);
  mark(learner, literal_boolean(assumption));
  for (int place = trail->literals.count - 1; place >= 0; place--) {
    const Node *node = trail_node(trail, trail->literals.items[place]);
    if (!node->is_marked || node->level == 0)
      continue;
    if (!node->reason)
      VECTOR_PUSH(&learner->clause, trail->literals.items[place]);
    for (int i = 1; node->reason && i < node->reason->count; i++)
      mark(learner, literal_boolean(node->reason->literals[i]));
  }
  unmark_all(learner);
  state_failure(learner, assumption);
}
