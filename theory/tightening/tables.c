#include "theory/tightening/tables.h"

// A table serves to bound sums. For a variable that is in none, its rows would only slow the
// simplex.
enum { SHORTEST_SUM = 3, TICKS_PER_ENTRY = 10 };

// What the values of the variable at hand imply for one other variable.
typedef struct {
  int variable;
  Intervals ranges; // by value, counted from the least
} Table;

typedef struct {
  ConflictGraph *graph;
  Choices *choices;
  const Problem *problem;
  Prober *prober;
  IntVector equivalents; // by literal_index: 1 + a choice that holds exactly if the literal does
  CharVector is_summed;  // by monomial: it is in a form of at least SHORTEST_SUM summands

  // These are about the variable at hand.
  int variable;
  Domain domain;
  CharVector is_possible; // by value
  VECTOR(Table) tables;
  IntVector places; // by monomial: 1 + its place in `tables`, or 0
} Tabulator;

static Table *table_of(Tabulator *tabulator, int variable) {
  if (!int_map_get(&tabulator->places, variable)) {
    Table table = {.variable = variable};
    VECTOR_EXTEND(&table.ranges, tabulator->domain.count);
    FOR_EACH (range, &table.ranges)
      interval_set(range, &tabulator->problem->domains.items[variable]);
    VECTOR_PUSH(&tabulator->tables, table);
    int_map_set(&tabulator->places, variable, tabulator->tables.count);
    budget_spend(tabulator->prober->budget, TICKS_PER_ENTRY * (int64_t)table.ranges.count);
  }
  return &tabulator->tables.items[tabulator->places.items[variable] - 1];
}

// Returns the choice that the literal about this variable rules out, if that is just one. Else
// NO_CHOICE.
static int excluded_choice(const Tabulator *tabulator, int variable, Literal literal) {
  const Atom *atom = &tabulator->problem->atoms.items[literal_boolean(literal)];
  Domain domain = tabulator->choices->domains.items[variable];
  if (domain.count != 2)
    return literal < 0 && atom->relation == RELATION_EQUAL
               ? choice_at(tabulator->choices, variable, atom->bound)
               : NO_CHOICE;
  for (int choice = domain.first; choice < domain.first + 2; choice++)
    if (atom_holds(atom, rational_of(tabulator->choices->list.items[choice].value)) !=
        (literal > 0))
      return choice;
  return NO_CHOICE;
}

// Whether the variable is the indicator of another variable's value. An indicator is left out of
// all tables, since its tables would only repeat those of that other variable.
static bool serves_as_indicator(const Choices *choices, int variable) {
  int choice = int_map_get(&choices->indicated, choices->lra->variables.items[variable]) - 1;
  return choice != NO_CHOICE && domain_of_choice(choices, choice)->is_encoded;
}

// Two variables with two values each need no table, since their conflicts say the same.
static void record(Tabulator *tabulator, int choice, Literal conclusion) {
  int other = problem_subject(tabulator->problem, conclusion);
  if (other == NO_VARIABLE || other == tabulator->variable ||
      serves_as_indicator(tabulator->choices, other))
    return;
  bool is_binary = tabulator->domain.count == 2;
  bool is_other_binary = tabulator->choices->domains.items[other].count == 2;
  int excluded = excluded_choice(tabulator, other, conclusion);
  if (excluded != NO_CHOICE && is_binary == is_other_binary)
    conflict_graph_add(tabulator->graph, choice, excluded);
  if (!is_binary || !is_other_binary)
    narrow_by_literal(tabulator->problem, conclusion,
                      &table_of(tabulator, other)->ranges.items[choice - tabulator->domain.first]);
}

// `earlier` has the conclusions from the lower of two values, and the prober those from the upper.
static void note_equivalents(Tabulator *tabulator, const IntVector *earlier) {
  FOR_EACH (literal, earlier) {
    if (!probe_holds(tabulator->prober, -*literal))
      continue;
    tabulator->equivalents.items[literal_index(*literal)] = 1 + tabulator->domain.first;
    tabulator->equivalents.items[literal_index(-*literal)] = 2 + tabulator->domain.first;
  }
}

static void probe_values(Tabulator *tabulator, int form) {
  IntVector earlier = {0};
  tabulator->is_possible.count = 0;
  for (int i = 0; i < tabulator->domain.count; i++) {
    int choice = tabulator->domain.first + i;
    bool is_possible = probe_value(tabulator->prober, form,
                                   rational_of(tabulator->choices->list.items[choice].value));
    VECTOR_PUSH(&tabulator->is_possible, is_possible);
    Clause conclusions = is_possible ? probe_conclusions(tabulator->prober) : (Clause){0};
    FOR_EACH (conclusion, &conclusions) {
      record(tabulator, choice, *conclusion);
      if (!i)
        VECTOR_PUSH(&earlier, *conclusion);
    }
  }
  if (tabulator->domain.count == 2 && VECTOR_LAST(&tabulator->is_possible))
    note_equivalents(tabulator, &earlier);
  VECTOR_FREE(&earlier);
}

// Says whether the table's variable is 1 at one value and 0 at all others. It then serves as the
// indicator of that value, unless there is one already.
static bool adopt_as_indicator(Tabulator *tabulator, const Table *table) {
  const Monomial *monomial = &tabulator->problem->monomials.items[table->variable];
  int ones = 0, place = 0;
  for (int i = 0; i < table->ranges.count; i++) {
    const Interval *range = &table->ranges.items[i];
    if (!interval_is_point(range) ||
        !(rational_is_zero(range->end[LOWER]) || rational_is(range->end[LOWER], 1)))
      return false;
    ones += rational_is(range->end[LOWER], 1);
    place = rational_is(range->end[LOWER], 1) ? i : place;
  }
  Choice *choice = &tabulator->choices->list.items[tabulator->domain.first + place];
  if (ones != 1 || !monomial->is_integer || tabulator->domain.is_encoded ||
      choice->indicator != NO_VARIABLE)
    return false;
  choice->indicator = tabulator->choices->lra->variables.items[table->variable];
  int_map_set(&tabulator->choices->indicated, choice->indicator,
              1 + tabulator->domain.first + place);
  return true;
}

// A table is of use on one side if each possible value has a bound there, and they are not all
// alike.
static void add_row(Tabulator *tabulator, const Table *table, Side side) {
  const Interval *some = NULL;
  bool varies = false;
  for (int i = 0; i < table->ranges.count; i++) {
    const Interval *range = &table->ranges.items[i];
    if (!tabulator->is_possible.items[i])
      continue;
    if (!range->finite[side])
      return;
    varies |= some && !rational_equal(some->end[side], range->end[side]);
    some = range;
  }
  if (!varies)
    return;
  Linear excess = {0};
  linear_add(&excess, rational_of(-1), tabulator->choices->lra->variables.items[table->variable]);
  for (int i = 0; i < table->ranges.count; i++)
    choice_add_indicator(
        tabulator->choices, tabulator->domain.first + i,
        (tabulator->is_possible.items[i] ? &table->ranges.items[i] : some)->end[side], &excess);
  choices_add_row(tabulator->choices, &excess, side_opposite(side));
  linear_free(&excess);
}

static void adopt_indicators(Tabulator *tabulator) {
  int adopted = 0;
  FOR_EACH (table, &tabulator->tables)
    adopted += adopt_as_indicator(tabulator, table);
  // The rows of a domain relate its indicators to each other, so they pay only if there are
  // several.
  if (adopted > 1)
    choices_encode(tabulator->choices, tabulator->variable);
}

static void add_rows(Tabulator *tabulator) {
  FOR_EACH (table, &tabulator->tables)
    for (Side side = LOWER; side <= UPPER && tabulator->is_summed.items[table->variable]; side++)
      add_row(tabulator, table, side);
}

// Makes the tables of each variable that has at least so many values, and passes them to `use`.
static void tabulate(Tabulator *tabulator, int fewest_values, void (*use)(Tabulator *),
                     uint64_t last_tick) {
  const Problem *problem = tabulator->problem;
  Budget *budget = tabulator->prober->budget;
  for (int i = 0; i < problem->forms.count && budget_allows(budget, last_tick); i++) {
    tabulator->variable = problem->forms.items[i].items[0].variable;
    tabulator->domain = tabulator->choices->domains.items[tabulator->variable];
    if (problem->forms.items[i].count > 1 || tabulator->domain.count < fewest_values ||
        serves_as_indicator(tabulator->choices, tabulator->variable))
      continue;
    probe_values(tabulator, i);
    use(tabulator);
    FOR_EACH (table, &tabulator->tables) {
      tabulator->places.items[table->variable] = 0;
      intervals_free(&table->ranges);
    }
    tabulator->tables.count = 0;
  }
}

// A clause of two literals needs no row here, since it is an edge of the conflict graph.
static void add_clause_row(Tabulator *tabulator, Clause clause) {
  FOR_EACH (literal, &clause)
    if (clause.count < 3 || !tabulator->equivalents.items[literal_index(*literal)])
      return;
  Linear sum = {0};
  linear_add(&sum, rational_of(-1), NO_VARIABLE);
  FOR_EACH (literal, &clause)
    choice_add_indicator(tabulator->choices,
                         tabulator->equivalents.items[literal_index(*literal)] - 1, rational_of(1),
                         &sum);
  choices_add_row(tabulator->choices, &sum, LOWER);
  linear_free(&sum);
}

void add_tables(ConflictGraph *graph, Prober *prober, uint64_t last_tick) {
  const Problem *problem = prober->problem;
  Budget *budget = prober->budget;
  Tabulator tabulator = {
      .graph = graph, .choices = graph->choices, .problem = problem, .prober = prober};
  VECTOR_EXTEND(&tabulator.equivalents, literal_index(problem->atoms.count));
  VECTOR_EXTEND(&tabulator.is_summed, problem->monomials.count);
  FOR_EACH (form, &problem->forms)
    for (int i = 0; i < form->count && form->count >= SHORTEST_SUM; i++)
      tabulator.is_summed.items[form->items[i].variable] = true;
  tabulate(&tabulator, 3, adopt_indicators, budget->ticks / 2 + last_tick / 2);
  tabulate(&tabulator, 2, add_rows, last_tick);
  for (int i = 0; i < problem_clause_count(problem) && !budget_expired(budget); i++)
    add_clause_row(&tabulator, problem_clause(problem, i));
  VECTOR_FREE(&tabulator.equivalents);
  VECTOR_FREE(&tabulator.is_summed);
  VECTOR_FREE(&tabulator.is_possible);
  VECTOR_FREE(&tabulator.tables);
  VECTOR_FREE(&tabulator.places);
}
