#include "core/problem/solution_model.h"

#include "core/problem/array_graph.h"

typedef struct {
  const Terms *terms;
  const Assignment *solution;
  Model *model;
  IntVector array_types; // by variable of the problem; 0 for one that is no array
  ArrayGraph graph;
  RealVector arrays; // by node of the graph: its value in the model
} Builder;

// An array that no operation touches can be any, since no disequality is about it.
static Real value_of(const Builder *builder, int variable) {
  Real value = assignment_value(builder->solution, variable);
  Type type = int_map_get(&builder->array_types, variable);
  if (!type)
    return value;
  int node = numbering_find(&builder->graph.names, type, value);
  return node < 0 ? real_of(rational_of(0)) : builder->arrays.items[node];
}

// Only the 1 of a Bool element is true, as in the formulas that read it.
static Real element_of(const Builder *builder, ArraySort sort, int variable) {
  Real value = value_of(builder, variable);
  return sort.element == SORT_BOOL ? real_of(rational_of(rational_is(value.value, 1))) : value;
}

static Real with_class(Builder *builder, ArraySort sort, Real array, const WeakClass *class,
                       Real otherwise) {
  return array_store(&builder->model->arrays, sort, array, value_of(builder, class->index),
                     class->element == NO_VARIABLE ? otherwise
                                                   : element_of(builder, sort, class->element));
}

// The root has its default and its classes. Every other node differs from its parent at one index.
static void build_component(Builder *builder, const Component *component) {
  const ArrayGraph *graph = &builder->graph;
  ArraySort sort = terms_array_sort(builder->terms, component->type);
  Real otherwise = element_of(builder, sort, component->element);
  Real root = array_constant(&builder->model->arrays, otherwise);
  for (int i = component->first_class; i < component->end_class; i++)
    if (graph->classes.items[i].has_root)
      root = with_class(builder, sort, root, &graph->classes.items[i], otherwise);
  builder->arrays.items[component->root] = root;
  for (int i = component->first_class; i < component->end_class; i++) {
    const WeakClass *class = &graph->classes.items[i];
    if (!class->has_root)
      builder->arrays.items[class->top] =
          with_class(builder, sort, builder->arrays.items[class->parent], class, otherwise);
  }
}

// A component without a constant array takes the element of its latest access as its default. That
// saves a store, and it extends the latest instance of a quantifier to all further indices.
static void choose_defaults(ArrayGraph *graph) {
  for (int i = graph->accesses.count - 1; i >= 0; i--) {
    const Access *access = &graph->accesses.items[i];
    Component *component = &graph->components.items[graph->nodes.items[access->node].component];
    if (component->element == NO_VARIABLE)
      component->element = access->element;
  }
}

static int compare_components(const void *left, const void *right) {
  const Component *a = left, *b = right;
  return a->type != b->type ? a->type - b->type : a->root - b->root;
}

// The types of indices and elements are lower than that of their array, so they are built first.
static void build_arrays(Builder *builder, const ClauseForm *form) {
  const Terms *terms = builder->terms;
  for (int index = 1; index < form->places.count; index++)
    if (form->places.items[index] && term_is_array(terms, term_at(index)))
      int_map_set(&builder->array_types, form->places.items[index] - 1,
                  term_type(terms, term_at(index)));
  Budget unlimited = budget_start((Limits){0});
  array_graph_init(&builder->graph, &form->problem, builder->solution, &unlimited);
  VECTOR_EXTEND(&builder->arrays, builder->graph.nodes.count);
  choose_defaults(&builder->graph);
  VECTOR_SORT(&builder->graph.components, compare_components);
  FOR_EACH (component, &builder->graph.components)
    build_component(builder, component);
}

static void tabulate(Builder *builder, const Applications *applications) {
  RealVector point = {0}; // borrowed
  FOR_EACH (application, applications) {
    if (application->interpretation.operation != OPERATION_UNINTERPRETED)
      continue;
    point.count = 0;
    FOR_EACH (argument, &application->arguments)
      VECTOR_PUSH(&point, value_of(builder, *argument));
    model_set_entry(builder->model, application->function, point.items, point.count,
                    value_of(builder, application->result));
  }
  VECTOR_FREE(&point);
}

void solution_model(const ClauseForm *form, const Terms *terms, const Assignment *solution,
                    Model *model) {
  Builder builder = {.terms = terms, .solution = solution, .model = model};
  if (terms->array_sorts.count)
    build_arrays(&builder, form);
  for (int index = 1; index < form->places.count; index++) {
    int place = form->places.items[index];
    Term term = term_at(index);
    if (!place || term_kind(terms, term) != KIND_VARIABLE)
      continue;
    bool is_boolean = term_sort(terms, term) == SORT_BOOL;
    model_set(model, term_ordinal(terms, term),
              is_boolean ? real_of(rational_of(solution->truths.items[place]))
                         : value_of(&builder, place - 1));
  }
  tabulate(&builder, &form->problem.applications);
  array_graph_free(&builder.graph);
  VECTOR_FREE(&builder.array_types);
  VECTOR_FREE(&builder.arrays);
}
