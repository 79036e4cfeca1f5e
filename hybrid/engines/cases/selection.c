#include "hybrid/engines/cases/selection.h"

#include <math.h>

// A strict limit is moved inward by this part of its form's scale.
static const double STRICT_MARGIN = 1e-3;
// How often a false clause is mended by a random literal, and not by the best.
static const double NOISE = 0.02;

// The variable that each literal of the clause equates with a constant, or -1.
static int listed_variable(const Problem *problem, Clause clause) {
  int form = -1;
  FOR_EACH (literal, &clause) {
    const Atom *atom = &problem->atoms.items[literal_boolean(*literal)];
    if (*literal < 0 || atom->relation != RELATION_EQUAL || (form >= 0 && atom->form != form))
      return -1;
    form = atom->form;
  }
  return form >= 0 && problem->forms.items[form].count == 1
             ? problem->forms.items[form].items[0].variable
             : -1;
}

// The simplex knows only reals, so the cases must fix every integer variable.
static bool lists_all_integers(const Problem *problem, const Reduction *reduction) {
  IntVector is_listed = {0};
  for (int i = 0; i < reduction->clauses.count; i++) {
    int variable = listed_variable(problem, reduction_clause(reduction, i));
    if (variable >= 0 && !reduction->clauses.items[i].is_removed)
      int_map_set(&is_listed, variable, true);
  }
  bool lists_all = true;
  for (int i = 0; i < problem->monomials.count; i++)
    lists_all &= !problem->monomials.items[i].is_integer || int_map_get(&is_listed, i);
  VECTOR_FREE(&is_listed);
  return lists_all;
}

// The case is the literal, with this relation in place of its atom's.
static int add_case(Selection *selection, Literal literal, Relation relation) {
  const Atom *atom = &selection->problem->atoms.items[literal_boolean(literal)];
  Case added = {.original = literal, .form = atom->form, .limits = {-INFINITY, INFINITY}};
  double margin = 0;
  if (literal < 0)
    margin = form_is_integer(selection->problem, &selection->problem->forms.items[atom->form])
                 ? 1
                 : STRICT_MARGIN * elastic_scale(&selection->elastic, atom->form);
  for (Side side = LOWER; side <= UPPER; side++)
    if (relation_limits(relation, literal > 0, side))
      added.limits[side] = rational_to_double(atom->bound) - side_sign(side) * margin;
  VECTOR_PUSH(&selection->cases, added);
  VECTOR_PUSH(&selection->by_form[atom->form], selection->cases.count - 1);
  return problem_add_atom(&selection->extended, atom->form, relation, atom->bound);
}

// `first_cases` remembers the first case of each literal, by literal_index.
static void append_cases(Selection *selection, IntVector *clause, IntVector *first_cases,
                         Literal literal) {
  Relation relation = selection->problem->atoms.items[literal_boolean(literal)].relation;
  if (relation == RELATION_NONE) {
    VECTOR_PUSH(clause, literal);
    return;
  }
  bool has_two = literal < 0 && relation == RELATION_EQUAL;
  int first = int_map_get(first_cases, literal_index(literal));
  if (!first) {
    first = add_case(selection, literal, has_two ? RELATION_AT_MOST : relation);
    int_map_set(first_cases, literal_index(literal), first);
    if (has_two)
      add_case(selection, literal, RELATION_AT_LEAST);
  }
  VECTOR_PUSH(clause, first);
  if (has_two)
    VECTOR_PUSH(clause, first + 1);
}

// The walk must know all Booleans before its first clause, so the clauses wait in a list.
static void load_clauses(Selection *selection) {
  IntVector literals = {0}, ends = {0}, first_cases = {0};
  for (int i = 0; i < selection->reduction.clauses.count; i++) {
    if (selection->reduction.clauses.items[i].is_removed)
      continue;
    Clause clause = reduction_clause(&selection->reduction, i);
    FOR_EACH (literal, &clause)
      append_cases(selection, &literals, &first_cases, *literal);
    VECTOR_PUSH(&ends, literals.count);
  }
  walk_init(&selection->walk, &selection->extended, selection->context);
  int start = 0;
  FOR_EACH (end, &ends) {
    walk_add_clause(&selection->walk, literals.items + start, *end - start);
    selection->cases.items[literal_boolean(literals.items[start])].is_unit |= *end - start == 1;
    start = *end;
  }
  walk_index(&selection->walk);
  walk_reset(&selection->walk);
  VECTOR_FREE(&literals);
  VECTOR_FREE(&ends);
  VECTOR_FREE(&first_cases);
}

static void find_implied_limits(Selection *selection, int form, Side side) {
  Case *cases = selection->cases.items;
  double tightest = INFINITY;
  FOR_EACH (boolean, &selection->by_form[form])
    if (cases[*boolean].is_unit)
      tightest = MIN(tightest, side_sign(side) * cases[*boolean].limits[side]);
  FOR_EACH (boolean, &selection->by_form[form])
    cases[*boolean].is_implied[side] = tightest <= side_sign(side) * cases[*boolean].limits[side];
}

bool selection_init(Selection *selection, const Problem *problem, Context *context) {
  *selection = (Selection){.problem = problem, .context = context, .round = 1};
  if (!reduction_init(&selection->reduction, problem, &context->budget) ||
      budget_expired(&context->budget) || !lists_all_integers(problem, &selection->reduction) ||
      !elastic_init(&selection->elastic, problem, context))
    return false;
  problem_copy(&selection->extended, problem);
  VECTOR_EXTEND(&selection->cases, problem->atoms.count);
  selection->by_form = ALLOCATE(IntVector, problem->forms.count);
  load_clauses(selection);
  for (int form = 0; form < problem->forms.count; form++)
    for (Side side = LOWER; side <= UPPER; side++)
      find_implied_limits(selection, form, side);
  for (int boolean = problem->atoms.count; boolean < selection->cases.count; boolean++)
    if (!selection->cases.items[boolean].is_unit)
      VECTOR_PUSH(&selection->optional, boolean);
  return selection->optional.count;
}

void selection_free(Selection *selection) {
  for (int form = 0; selection->by_form && form < selection->problem->forms.count; form++)
    VECTOR_FREE(&selection->by_form[form]);
  free(selection->by_form);
  problem_free(&selection->extended);
  reduction_free(&selection->reduction);
  VECTOR_FREE(&selection->cases);
  VECTOR_FREE(&selection->optional);
  walk_free(&selection->walk);
  elastic_free(&selection->elastic);
  VECTOR_FREE(&selection->flipped);
}

static bool is_case(const Selection *selection, Literal literal) {
  return !walk_boolean(&selection->walk, literal)->is_plain;
}

static bool is_frozen(const Selection *selection, Literal literal) {
  return walk_boolean(&selection->walk, literal)->frozen_until > selection->round;
}

static void flip(Selection *selection, int boolean) {
  walk_flip(&selection->walk, boolean);
  walk_boolean(&selection->walk, boolean)->frozen_until = selection->round + 1;
  VECTOR_PUSH(&selection->flipped, boolean);
}

static void update_limits(Selection *selection, int form) {
  double lower = -INFINITY, upper = INFINITY;
  FOR_EACH (boolean, &selection->by_form[form]) {
    if (!walk_holds(&selection->walk, *boolean))
      continue;
    lower = MAX(lower, selection->cases.items[*boolean].limits[LOWER]);
    upper = MIN(upper, selection->cases.items[*boolean].limits[UPPER]);
  }
  elastic_set_limits(&selection->elastic, form, lower, upper);
  budget_spend(&selection->context->budget, 2 + selection->by_form[form].count / 2);
}

// A plain Boolean costs the clauses that it would break. A case breaks none, and costs less than
// one clause: the more, the further the present values are from it.
static double mending_cost(const Selection *selection, Literal literal) {
  const Walk *walk = &selection->walk;
  if (is_case(selection, literal)) {
    const Case *mender = &selection->cases.items[literal];
    double value = elastic_value(&selection->elastic, mender->form);
    double distance = MAX(0, MAX(mender->limits[LOWER] - value, value - mender->limits[UPPER]));
    return distance / (distance + elastic_scale(&selection->elastic, mender->form));
  }
  Occurrences clauses = walk_occurrences(walk, -literal);
  int broken = 0;
  FOR_EACH (clause, &clauses)
    broken += walk->clauses.items[*clause].true_count == 1;
  budget_spend(&selection->context->budget, clauses.count / 2);
  return broken;
}

// Makes a literal of a false clause true. Fails if all of them are frozen.
static bool mend(Selection *selection, bool is_random) {
  Clause clause = walk_random_false_clause(&selection->walk);
  Random *random = &selection->context->random;
  Literal best = 0;
  double least = INFINITY;
  int ties = 0;
  FOR_EACH (literal, &clause) {
    if (is_frozen(selection, *literal))
      continue;
    double cost = is_random ? 0 : mending_cost(selection, *literal);
    ties = cost < least ? 1 : ties + (cost == least);
    if (cost <= least && !random_below(random, ties)) {
      best = *literal;
      least = cost;
    }
  }
  budget_spend(&selection->context->budget, 5 * (int64_t)clause.count);
  if (best)
    flip(selection, literal_boolean(best));
  return best;
}

static bool mend_all(Selection *selection) {
  while (selection->walk.false_clauses.count)
    if (!mend(selection, random_chance(&selection->context->random, NOISE)))
      return false;
  return true;
}

// Gives up the cases that no clause needs any more, now that this literal is true.
static void drop_spare_cases(Selection *selection, Literal made_true) {
  const Walk *walk = &selection->walk;
  Occurrences clauses = walk_occurrences(walk, made_true);
  FOR_EACH (index, &clauses) {
    Clause clause = walk_clause(walk, *index);
    FOR_EACH (literal, &clause)
      if (*literal != made_true && is_case(selection, *literal) && walk_holds(walk, *literal) &&
          !walk_boolean(walk, *literal)->score)
        flip(selection, *literal);
    budget_spend(&selection->context->budget, 1 + clause.count / 2);
  }
}

// Follows up the flips from this place on, and passes them to the simplex.
static void settle(Selection *selection, int first) {
  for (int i = first; i < selection->flipped.count; i++) {
    int boolean = selection->flipped.items[i];
    if (!selection->walk.false_clauses.count)
      drop_spare_cases(selection, walk_holds(&selection->walk, boolean) ? boolean : -boolean);
    if (is_case(selection, boolean))
      update_limits(selection, selection->cases.items[boolean].form);
  }
}

bool selection_complete(Selection *selection) {
  bool is_complete = mend_all(selection);
  settle(selection, 0);
  selection_commit(selection);
  return is_complete;
}

// The first clause is mended at random, since the simplex is a better judge than the present
// values.
bool selection_replace(Selection *selection, int boolean) {
  assert(selection_may_replace(selection, boolean));
  int first = selection->flipped.count;
  flip(selection, boolean);
  if ((selection->walk.false_clauses.count && !mend(selection, true)) || !mend_all(selection))
    return false;
  settle(selection, first);
  return true;
}

void selection_commit(Selection *selection) {
  selection->flipped.count = 0;
  selection->round++;
  elastic_commit(&selection->elastic);
}

void selection_undo(Selection *selection) {
  while (selection->flipped.count)
    walk_flip(&selection->walk, VECTOR_POP(&selection->flipped));
  selection->round++;
  elastic_undo(&selection->elastic);
}

bool selection_may_replace(const Selection *selection, int boolean) {
  return walk_holds(&selection->walk, boolean) && !is_frozen(selection, boolean);
}

double selection_price(const Selection *selection, int boolean) {
  const Case *chosen = &selection->cases.items[boolean];
  double price = 0;
  for (Side side = LOWER; side <= UPPER; side++)
    if (!chosen->is_implied[side])
      price += elastic_price(&selection->elastic, chosen->form, side);
  return price;
}
