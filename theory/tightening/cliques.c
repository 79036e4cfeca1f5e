#include "theory/tightening/cliques.h"

// A clause that forbids more values of its form is about an order, which the simplex handles well.
enum { MOST_FORBIDDEN_VALUES = 3, TICKS_PER_EDGE = 10 };

void conflict_graph_free(ConflictGraph *graph) {
  FOR_EACH (neighbours, &graph->neighbours)
    VECTOR_FREE(neighbours);
  VECTOR_FREE(&graph->neighbours);
}

void conflict_graph_add(ConflictGraph *graph, int left, int right) {
  assert(domain_of_choice(graph->choices, left) != domain_of_choice(graph->choices, right));
  VECTOR_EXTEND(&graph->neighbours, graph->choices->list.count);
  VECTOR_PUSH(&graph->neighbours.items[left], right);
  VECTOR_PUSH(&graph->neighbours.items[right], left);
  budget_spend(&graph->choices->lra->sat->context->budget, TICKS_PER_EDGE);
}

static void forbid_value(ConflictGraph *graph, const Linear *form, Rational value) {
  const Choices *choices = graph->choices;
  Domain domain = choices->domains.items[form->items[0].variable];
  Rational other = {0};
  for (int choice = domain.first; choice < domain.first + domain.count; choice++) {
    rational_set(&other, value);
    rational_add_product(&other, form->items[0].coefficient,
                         rational_of(-choices->list.items[choice].value));
    rational_divide(&other, other, form->items[1].coefficient);
    int partner = choice_at(choices, form->items[1].variable, other);
    if (partner != NO_CHOICE)
      conflict_graph_add(graph, choice, partner);
  }
  rational_clear(&other);
}

// Returns the form if all literals of the clause are about one form of two small variables.
static const Linear *pair_form(const Choices *choices, Clause clause) {
  const Problem *problem = choices->lra->problem;
  const Atom *first = &problem->atoms.items[literal_boolean(clause.items[0])];
  FOR_EACH (literal, &clause) {
    const Atom *atom = &problem->atoms.items[literal_boolean(*literal)];
    if (atom->relation == RELATION_NONE || atom->form != first->form)
      return NULL;
  }
  const Linear *form = &problem->forms.items[first->form];
  return form->count == 2 && choices->domains.items[form->items[0].variable].count &&
                 choices->domains.items[form->items[1].variable].count
             ? form
             : NULL;
}

static void read_clause(ConflictGraph *graph, Clause clause) {
  const Problem *problem = graph->choices->lra->problem;
  const Linear *form = clause.count ? pair_form(graph->choices, clause) : NULL;
  if (!form)
    return;
  Interval forbidden = {0};
  bool is_interval = true;
  FOR_EACH (literal, &clause) {
    is_interval &= *literal < 0 || problem->atoms.items[*literal].relation != RELATION_EQUAL;
    narrow_by_literal(problem, -*literal, &forbidden);
  }
  if (is_interval && interval_is_finite(&forbidden)) {
    Rational *value = &forbidden.end[LOWER], past_limit = {0};
    rational_add(&past_limit, *value, rational_of(MOST_FORBIDDEN_VALUES));
    for (; rational_compare(*value, forbidden.end[UPPER]) <= 0 &&
           rational_compare(forbidden.end[UPPER], past_limit) < 0;
         rational_add(value, *value, rational_of(1)))
      forbid_value(graph, form, *value);
    rational_clear(&past_limit);
  }
  interval_clear(&forbidden);
}

void conflict_graph_read_clauses(ConflictGraph *graph, uint64_t last_tick) {
  const Problem *problem = graph->choices->lra->problem;
  Budget *budget = &graph->choices->lra->sat->context->budget;
  for (int i = 0; i < problem_clause_count(problem) && budget_allows(budget, last_tick); i++)
    read_clause(graph, problem_clause(problem, i));
}

// The place of the edge in the sorted list of a choice's neighbours, or -1.
static int find_edge(const ConflictGraph *graph, int choice, int other) {
  const IntVector *neighbours = &graph->neighbours.items[choice];
  budget_spend(&graph->choices->lra->sat->context->budget, 3);
  const int *found =
      bsearch(&other, neighbours->items, (size_t)neighbours->count, sizeof other, compare_ints);
  return found ? (int)(found - neighbours->items) : -1;
}

static IntVector grow_clique(const ConflictGraph *graph, int first, int second) {
  IntVector clique = {0};
  VECTOR_PUSH(&clique, first);
  VECTOR_PUSH(&clique, second);
  FOR_EACH (candidate, &graph->neighbours.items[first]) {
    int member = 1;
    while (member < clique.count && find_edge(graph, clique.items[member], *candidate) >= 0)
      member++;
    if (member == clique.count)
      VECTOR_PUSH(&clique, *candidate);
  }
  return clique;
}

// A single edge is worth a row only if that needs no new indicator.
static bool is_worth_a_row(const Choices *choices, const IntVector *clique) {
  return clique->count > 2 || (domain_of_choice(choices, clique->items[0])->count == 2 &&
                               domain_of_choice(choices, clique->items[1])->count == 2);
}

// `is_covered` is by choice, and then by the place of an edge in its list.
static void add_clique(ConflictGraph *graph, const IntVector *clique, CharVector *is_covered) {
  Choices *choices = graph->choices;
  Linear sum = {0};
  IntVector literals = {0};
  linear_add(&sum, rational_of(-1), NO_VARIABLE);
  FOR_EACH (choice, clique) {
    choice_add_indicator(choices, *choice, rational_of(1), &sum);
    VECTOR_PUSH(&literals, choice_literal(choices, *choice));
  }
  choices_add_row(choices, &sum, UPPER);
  for (int i = 0; i < clique->count; i++) {
    for (int j = 0; j < i; j++) {
      int low = MIN(clique->items[i], clique->items[j]),
          high = MAX(clique->items[i], clique->items[j]);
      char *covered = &is_covered[low].items[find_edge(graph, low, high)];
      if (!*covered)
        LRA_LEMMA(choices->lra, -literals.items[i], -literals.items[j]);
      *covered = true;
    }
  }
  linear_free(&sum);
  VECTOR_FREE(&literals);
}

void conflict_graph_add_cliques(ConflictGraph *graph, uint64_t last_tick) {
  Budget *budget = &graph->choices->lra->sat->context->budget;
  int count = graph->neighbours.count;
  CharVector *is_covered = ALLOCATE(CharVector, count);
  for (int choice = 0; choice < count; choice++) {
    IntVector *neighbours = &graph->neighbours.items[choice];
    neighbours->count = sort_unique_ints(neighbours->items, neighbours->count);
    VECTOR_EXTEND(&is_covered[choice], neighbours->count);
  }
  for (int choice = 0; choice < count; choice++) {
    const IntVector *neighbours = &graph->neighbours.items[choice];
    for (int i = 0; i < neighbours->count && budget_allows(budget, last_tick); i++) {
      if (neighbours->items[i] < choice || is_covered[choice].items[i])
        continue;
      IntVector clique = grow_clique(graph, choice, neighbours->items[i]);
      if (is_worth_a_row(graph->choices, &clique))
        add_clique(graph, &clique, is_covered);
      VECTOR_FREE(&clique);
    }
  }
  for (int choice = 0; choice < count; choice++)
    VECTOR_FREE(&is_covered[choice]);
  free(is_covered);
}
