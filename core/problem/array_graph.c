#include "core/problem/array_graph.h"

enum { TICKS_PER_APPLICATION = 25, TICKS_PER_CYCLE_EDGE = 2 };

// A node on the path of the search, with the edge that led to it.
typedef struct {
  EdgeCursor edges;
  int access, point;
  int above; // the class at that point before the edge
} Visit;

typedef struct {
  ArrayGraph *graph;
  Budget *budget;
  VECTOR(Visit) path;
  IntVector depths; // by node: 1 + its place on the path when it was visited
  IntVector
      current; // by point: 1 + the class of the node at hand, unless that is of an old component
  IntVector stamps; // by point: the last cycle that it was seen on
  int cycle_count;
  Partition joined; // of classes
} Search;

void array_graph_free(ArrayGraph *graph) {
  numbering_free(&graph->names);
  numbering_free(&graph->points);
  VECTOR_FREE(&graph->nodes);
  VECTOR_FREE(&graph->accesses);
  VECTOR_FREE(&graph->classes);
  VECTOR_FREE(&graph->components);
  VECTOR_FREE(&graph->constants);
}

static int add_node(ArrayGraph *graph, int type, int variable) {
  int node = numbering_add(&graph->names, type, assignment_value(graph->candidate, variable));
  if (node == graph->nodes.count)
    VECTOR_PUSH(&graph->nodes,
                (ArrayNode){.first_access = NO_PLACE, .first_from_source = NO_PLACE});
  return node;
}

static void add_access(ArrayGraph *graph, const Application *application) {
  int type = application->interpretation.array_type, place = graph->accesses.count;
  const int *arguments = application->arguments.items;
  bool is_store = application->interpretation.operation == OPERATION_STORE;
  Access access = {
      .array = is_store ? application->result : arguments[0],
      .index = arguments[1],
      .element = application_operand(application, 2),
      .source = arguments[0],
      .source_node = is_store ? add_node(graph, type, arguments[0]) : NO_PLACE,
      .point = numbering_add(&graph->points, 0, assignment_value(graph->candidate, arguments[1])),
      .next = place,
      .next_from_source = place};
  access.node = add_node(graph, type, access.array);
  SWAP(access.next, graph->nodes.items[access.node].first_access);
  if (is_store)
    SWAP(access.next_from_source, graph->nodes.items[access.source_node].first_from_source);
  VECTOR_PUSH(&graph->accesses, access);
}

bool array_graph_next_edge(const ArrayGraph *graph, EdgeCursor *cursor) {
  for (;;) {
    if (cursor->next == NO_PLACE && !cursor->is_source) {
      cursor->is_source = true;
      cursor->next = graph->nodes.items[cursor->node].first_from_source;
    }
    if (cursor->next == NO_PLACE)
      return false;
    cursor->access = cursor->next;
    const Access *access = &graph->accesses.items[cursor->access];
    cursor->next = cursor->is_source ? access->next_from_source : access->next;
    cursor->neighbour = cursor->is_source ? access->node : access->source_node;
    if (cursor->neighbour != NO_PLACE)
      return true;
  }
}

static void open_class(Search *search, const Access *access, WeakClass class) {
  ArrayGraph *graph = search->graph;
  class.component = graph->components.count - 1;
  class.index = access->index;
  class.access = NO_PLACE;
  class.element = VECTOR_LAST(&graph->components).element;
  VECTOR_PUSH(&graph->classes, class);
  search->current.items[access->point] = graph->classes.count;
}

// The class of the node at hand at the point of this access.
static int class_at(Search *search, const Access *access) {
  if (search->current.items[access->point] <= VECTOR_LAST(&search->graph->components).first_class)
    open_class(search, access, (WeakClass){.has_root = true});
  return search->current.items[access->point] - 1;
}

// Follows an edge from the node at hand back to the one at this place of the path. The two are in
// different classes only at the points between them.
static void close_cycle(Search *search, int place, int point) {
  search->cycle_count++;
  budget_spend(search->budget, (int64_t)TICKS_PER_CYCLE_EDGE * (search->path.count - place));
  for (int i = place + 1; i < search->path.count; i++) {
    const Visit *visit = &search->path.items[i];
    if (visit->point == point || search->stamps.items[visit->point] == search->cycle_count)
      continue;
    search->stamps.items[visit->point] = search->cycle_count;
    partition_join(&search->joined, visit->above, search->current.items[visit->point] - 1);
  }
}

// A constant array shares the element of the root at every point, as if an edge without a label
// joined them.
static void enter(Search *search, int node, Visit visit) {
  ArrayGraph *graph = search->graph;
  visit.edges = array_graph_edges(graph, node);
  VECTOR_PUSH(&search->path, visit);
  search->depths.items[node] = search->path.count;
  for (int place = graph->nodes.items[node].first_access; place != NO_PLACE;
       place = graph->accesses.items[place].next)
    graph->accesses.items[place].class = class_at(search, &graph->accesses.items[place]);
  if (graph->nodes.items[node].constant)
    close_cycle(search, 0, NO_PLACE);
  graph->nodes.items[node].component = graph->components.count - 1;
}

static void follow_edge(Search *search, EdgeCursor edge) {
  const Access *store = &search->graph->accesses.items[edge.access];
  int depth = search->depths.items[edge.neighbour];
  if (depth) {
    if (depth < search->path.count && edge.access != VECTOR_LAST(&search->path).access)
      close_cycle(search, depth - 1, store->point);
    return;
  }
  Visit visit = {.access = edge.access, .point = store->point, .above = class_at(search, store)};
  open_class(search, store, (WeakClass){.top = edge.neighbour, .parent = edge.node});
  enter(search, edge.neighbour, visit);
}

static void search_from(Search *search, int root) {
  ArrayGraph *graph = search->graph;
  if (search->depths.items[root])
    return;
  const Application *constant = graph->nodes.items[root].constant;
  VECTOR_PUSH(&graph->components,
              (Component){.type = graph->names.tags.items[root],
                          .root = root,
                          .first_class = graph->classes.count,
                          .element = constant ? constant->arguments.items[0] : NO_VARIABLE});
  enter(search, root, (Visit){.access = NO_PLACE});
  while (search->path.count && !budget_expired(search->budget)) {
    Visit *visit = &VECTOR_LAST(&search->path);
    if (array_graph_next_edge(graph, &visit->edges))
      follow_edge(search, visit->edges);
    else if (--search->path.count)
      search->current.items[visit->point] = visit->above + 1;
  }
  VECTOR_LAST(&graph->components).end_class = graph->classes.count;
}

// A class takes its element from a constant array if it has one, and else preferably from a store.
// The class with the root comes first at its point, so it stands for those that it has joined.
static void choose_elements(Search *search) {
  ArrayGraph *graph = search->graph;
  for (int place = 0; place < graph->accesses.count; place++) {
    Access *access = &graph->accesses.items[place];
    access->class = partition_find(&search->joined, access->class);
    WeakClass *class = &graph->classes.items[access->class];
    bool is_constant =
        class->has_root && graph->components.items[class->component].element != NO_VARIABLE;
    if (!is_constant && (class->access == NO_PLACE || access->source_node != NO_PLACE)) {
      class->access = place;
      class->element = access->element;
    }
  }
  for (int i = 0; i < graph->classes.count; i++)
    graph->classes.items[i].element =
        graph->classes.items[partition_find(&search->joined, i)].element;
}

static void add_applications(ArrayGraph *graph, Budget *budget) {
  FOR_EACH (application, &graph->problem->applications) {
    if (!application->interpretation.array_type)
      continue;
    budget_spend(budget, TICKS_PER_APPLICATION);
    if (budget_expired(budget))
      return;
    if (application->interpretation.operation == OPERATION_CONSTANT_ARRAY) {
      int node = add_node(graph, application->interpretation.array_type, application->result);
      VECTOR_PUSH(&graph->constants, (ConstantArray){application, node});
      graph->nodes.items[node].constant = application;
    } else {
      add_access(graph, application);
    }
  }
}

void array_graph_init(ArrayGraph *graph, const Problem *problem, const Assignment *candidate,
                      Budget *budget) {
  *graph = (ArrayGraph){.problem = problem, .candidate = candidate};
  add_applications(graph, budget);
  Search search = {.graph = graph, .budget = budget};
  VECTOR_EXTEND(&search.depths, graph->nodes.count);
  VECTOR_EXTEND(&search.current, graph->points.numbers.count);
  VECTOR_EXTEND(&search.stamps, graph->points.numbers.count);
  for (int i = 0; i < graph->constants.count && !budget_expired(budget); i++)
    search_from(&search, graph->constants.items[i].node);
  for (int node = 0; node < graph->nodes.count && !budget_expired(budget); node++)
    search_from(&search, node);
  if (!budget_expired(budget))
    choose_elements(&search);
  VECTOR_FREE(&search.path);
  VECTOR_FREE(&search.depths);
  VECTOR_FREE(&search.current);
  VECTOR_FREE(&search.stamps);
  partition_free(&search.joined);
}
