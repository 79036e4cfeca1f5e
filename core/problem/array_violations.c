#include "core/problem/array_violations.h"

enum { TICKS_PER_EDGE = 3, TICKS_PER_LITERAL = 40, TICKS_PER_ACCESS = 2000 };

// One end of a lemma's path. A constant array has no index.
typedef struct {
  int node, array, index, element;
} End;

typedef struct {
  const ArrayGraph *graph;
  const LemmaSink *sink;
  Budget *budget;
  IntVector reached;     // the nodes of the search at hand, in the order of their distance
  IntVector entry_edges; // by node: 1 + the store that led to it; 0 if it has not been reached
  Literal infinity;
  IntVector clause;
  IntVector fixed; // the variables whose equalities the clause leaves out
  IntVector names; // pairs: the arrays along the path that the clause takes as equal
} Explainer;

static bool differ(const ArrayGraph *graph, int left, int right) {
  return !assignment_equates(graph->candidate, left, right);
}

static End end_of_access(const Access *access) {
  return (End){access->node, access->array, access->index, access->element};
}

static End end_of_constant(const Application *constant, int node) {
  return (End){node, constant->result, NO_VARIABLE, constant->arguments.items[0]};
}

// Where two constant arrays of a component differ, a read that belongs to one may agree with the
// other only. So all its reads that a constant array reaches are suspects.
static void find_accesses(ArrayViolations *violations, const bool *has_two_defaults) {
  const ArrayGraph *graph = &violations->graph;
  for (int place = 0; place < graph->accesses.count; place++) {
    const Access *access = &graph->accesses.items[place];
    const WeakClass *class = &graph->classes.items[access->class];
    if (differ(graph, access->element, class->element) ||
        (class->has_root && has_two_defaults[class->component]))
      VECTOR_PUSH(&violations->accesses, place);
  }
}

void array_violations_find(ArrayViolations *violations, const Problem *problem,
                           const Assignment *candidate, Budget *budget) {
  *violations = (ArrayViolations){0};
  ArrayGraph *graph = &violations->graph;
  array_graph_init(graph, problem, candidate, budget);
  if (budget_expired(budget))
    return;
  bool *has_two_defaults = ALLOCATE(bool, graph->components.count);
  for (int place = 0; place < graph->constants.count; place++) {
    const ConstantArray *constant = &graph->constants.items[place];
    int component = graph->nodes.items[constant->node].component;
    if (!differ(graph, constant->application->arguments.items[0],
                graph->components.items[component].element))
      continue;
    VECTOR_PUSH(&violations->constants, place);
    has_two_defaults[component] = true;
  }
  find_accesses(violations, has_two_defaults);
  free(has_two_defaults);
}

void array_violations_free(ArrayViolations *violations) {
  array_graph_free(&violations->graph);
  VECTOR_FREE(&violations->accesses);
  VECTOR_FREE(&violations->constants);
}

// Adds the literal that the candidate makes false, unless the unit clauses do so too.
static void add_false_literal(Explainer *explainer, int left, int right) {
  const ArrayGraph *graph = explainer->graph;
  if (left == right)
    return;
  if (problem_fixed_value(graph->problem, left) && problem_fixed_value(graph->problem, right)) {
    VECTOR_PUSH(&explainer->fixed, left);
    VECTOR_PUSH(&explainer->fixed, right);
    return;
  }
  Literal equality = explainer->sink->equality(explainer->sink->client, left, right);
  VECTOR_PUSH(&explainer->clause, differ(graph, left, right) ? equality : -equality);
  budget_spend(explainer->budget, TICKS_PER_LITERAL);
}

// The reason reads each name on the path at the index, and each end at its own index too. Between
// two constant arrays there is no index to read at, so that lemma is trusted. The reason comes
// last, because a new equality may bring lemmas of its own.
static void give_reason(const Explainer *explainer, End start, End end, int index) {
  const Problem *problem = explainer->graph->problem;
  Reason *reason = explainer->sink->reason;
  reason->topic = TOPIC_ARRAYS;
  reason->is_trusted = index == NO_VARIABLE;
  if (reason->is_trusted)
    return;
  FOR_EACH (variable, &explainer->fixed)
    cite_domain(problem, *variable, reason);
  Proof *proof = problem->meanings.proof;
  Term at = meaning_of_monomial(problem, index), array = meaning_of_monomial(problem, end.array);
  if (end.index != NO_VARIABLE)
    reason_cite_same_read(reason, proof, array, at, array, meaning_of_monomial(problem, end.index));
  for (int i = 0; i < explainer->names.count; i += 2)
    reason_cite_same_read(reason, proof, meaning_of_monomial(problem, explainer->names.items[i]),
                          at, meaning_of_monomial(problem, explainer->names.items[i + 1]), at);
  array = meaning_of_monomial(problem, start.array);
  reason_cite_same_read(reason, proof, array, at, array, meaning_of_monomial(problem, start.index));
}

static void equate_names(Explainer *explainer, int left, int right) {
  add_false_literal(explainer, left, right);
  VECTOR_PUSH(&explainer->names, left);
  VECTOR_PUSH(&explainer->names, right);
}

// Completes the clause, walking back from the end that the search has found. The path is blocked by
// a store at the index, unless both ends are constant arrays.
static void add_lemma(Explainer *explainer, End start, End end) {
  const ArrayGraph *graph = explainer->graph;
  int index = start.index, array = end.array;
  if (end.index != NO_VARIABLE) {
    add_false_literal(explainer, start.index, end.index);
    index = problem_fixed_value(graph->problem, end.index) ? end.index : index;
  }
  for (int node = end.node; node != start.node;) {
    const Access *store = &graph->accesses.items[explainer->entry_edges.items[node] - 1];
    bool is_result = store->node == node;
    equate_names(explainer, array, is_result ? store->array : store->source);
    if (index != NO_VARIABLE)
      add_false_literal(explainer, index, store->index);
    array = is_result ? store->source : store->array;
    node = is_result ? store->source_node : store->node;
  }
  equate_names(explainer, array, start.array);
  add_false_literal(explainer, start.element, end.element);
  if (explainer->sink->reason)
    give_reason(explainer, start, end, index);
  explainer->fixed.count = explainer->names.count = 0;
  explainer->sink->add(explainer->sink->client, &explainer->clause);
}

typedef enum { NODE_IS_SILENT, NODE_AGREES, NODE_CONTRADICTS } Testimony;

// What the accesses and the constant array of a node say of the element at this point. If one
// contradicts the start, it becomes the end of the path.
static Testimony consult(const Explainer *explainer, int node, End start, int point, End *end) {
  const ArrayGraph *graph = explainer->graph;
  const Application *constant = graph->nodes.items[node].constant;
  if (constant && differ(graph, start.element, constant->arguments.items[0])) {
    *end = end_of_constant(constant, node);
    return NODE_CONTRADICTS;
  }
  Testimony testimony = NODE_IS_SILENT;
  for (int place = graph->nodes.items[node].first_access; place != NO_PLACE;
       place = graph->accesses.items[place].next) {
    const Access *access = &graph->accesses.items[place];
    budget_spend(explainer->budget, 1);
    if (access->point != point)
      continue;
    if (differ(graph, start.element, access->element)) {
      *end = end_of_access(access);
      return NODE_CONTRADICTS;
    }
    testimony = NODE_AGREES;
  }
  return testimony;
}

// Looks for the nearest contradiction along the stores that are not at this point, and says whether
// it has added its lemma. The search does not pass an access that agrees with the start: that
// access is a violation too, and its lemma is shorter and of use to more paths.
static bool connect(Explainer *explainer, End start, int point) {
  const ArrayGraph *graph = explainer->graph;
  IntVector *reached = &explainer->reached;
  while (reached->count)
    explainer->entry_edges.items[VECTOR_POP(reached)] = 0;
  VECTOR_PUSH(reached, start.node);
  for (int next = 0; next < reached->count; next++) {
    End end;
    Testimony testimony = consult(explainer, reached->items[next], start, point, &end);
    if (testimony == NODE_CONTRADICTS) {
      add_lemma(explainer, start, end);
      return true;
    }
    for (EdgeCursor edge = array_graph_edges(graph, reached->items[next]);
         (next == 0 || testimony == NODE_IS_SILENT) && array_graph_next_edge(graph, &edge);
         budget_spend(explainer->budget, TICKS_PER_EDGE)) {
      if (graph->accesses.items[edge.access].point == point || edge.neighbour == start.node ||
          explainer->entry_edges.items[edge.neighbour])
        continue;
      explainer->entry_edges.items[edge.neighbour] = 1 + edge.access;
      VECTOR_PUSH(reached, edge.neighbour);
    }
  }
  return false;
}

static bool forbid_access(Explainer *explainer, const Access *access) {
  explainer->clause.count = 0;
  return connect(explainer, end_of_access(access), access->point);
}

// Two constant arrays agree at an index that no store between them has. There is one if the sort is
// infinite, or if they have the same name.
static bool forbid_constant(Explainer *explainer, const ConstantArray *constant) {
  End start = end_of_constant(constant->application, constant->node), end;
  explainer->clause.count = 0;
  if (!constant->application->interpretation.has_infinite_index &&
      consult(explainer, start.node, start, NO_PLACE, &end) != NODE_CONTRADICTS) {
    if (!explainer->infinity)
      return false;
    VECTOR_PUSH(&explainer->clause, -explainer->infinity);
  }
  return connect(explainer, start, NO_PLACE);
}

int array_violations_forbid(const ArrayViolations *violations, const LemmaSink *sink,
                            Literal infinity, Budget *budget) {
  const ArrayGraph *graph = &violations->graph;
  Explainer explainer = {.graph = graph, .sink = sink, .budget = budget, .infinity = infinity};
  VECTOR_EXTEND(&explainer.entry_edges, graph->nodes.count);
  uint64_t last_tick = budget->ticks + TICKS_PER_ACCESS * (uint64_t)graph->accesses.count;
  int lemmas = 0, constants = violations->constants.count;
  for (int i = 0; i < array_violations_count(violations) && !budget_expired(budget) &&
                  (!lemmas || budget->ticks < last_tick);
       i++)
    lemmas +=
        i < constants
            ? forbid_constant(&explainer, &graph->constants.items[violations->constants.items[i]])
            : forbid_access(&explainer,
                            &graph->accesses.items[violations->accesses.items[i - constants]]);
  VECTOR_FREE(&explainer.reached);
  VECTOR_FREE(&explainer.entry_edges);
  VECTOR_FREE(&explainer.clause);
  VECTOR_FREE(&explainer.fixed);
  VECTOR_FREE(&explainer.names);
  return lemmas;
}
