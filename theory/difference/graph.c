#include "theory/difference/graph.h"

#include "theory/simplex/self_checks.h"

// A broken edge can be repaired by moving either of its ends. The two are tried in turns with
// growing limits, so that a repair costs about as much as the cheaper one.
enum { FIRST_REPAIR_LIMIT = 16, REPAIR_LIMIT_GROWTH = 4 };

// The vertex that stays at 0. The others are the structural variables.
enum { ORIGIN = -1 };

typedef enum { SPREAD_COMPLETE, SPREAD_CYCLE, SPREAD_CUT_SHORT } Spread;

void difference_graph_init(DifferenceGraph *graph, Simplex *simplex) {
  *graph = (DifferenceGraph){.simplex = simplex};
  VECTOR_EXTEND(&graph->vertices, 1);
}

void difference_graph_free(DifferenceGraph *graph) {
  FOR_EACH (vertex, &graph->vertices) {
    VECTOR_FREE(&vertex->edges[LOWER]);
    VECTOR_FREE(&vertex->edges[UPPER]);
    delta_clear(&vertex->shift);
  }
  FOR_EACH (edge, &graph->edges)
    delta_clear(&edge->weight);
  VECTOR_FREE(&graph->vertices);
  VECTOR_FREE(&graph->edges);
  VECTOR_FREE(&graph->reached);
  VECTOR_FREE(&graph->queue);
  VECTOR_FREE(&graph->cycle);
  graph->simplex = NULL;
}

static inline Vertex *vertex_at(const DifferenceGraph *graph, int vertex) {
  return &graph->vertices.items[vertex - ORIGIN];
}

static inline const DeltaRational *value_of(const DifferenceGraph *graph, int vertex) {
  static const DeltaRational zero = {0};
  return vertex == ORIGIN ? &zero : &simplex_variable(graph->simplex, vertex)->value;
}

// By how much the values break the edge; not positive if they keep it.
static inline void find_excess(const DifferenceGraph *graph, const Edge *edge,
                               DeltaRational *excess) {
  delta_subtract(excess, value_of(graph, edge->ends[UPPER]), value_of(graph, edge->ends[LOWER]));
  delta_subtract(excess, excess, &edge->weight);
}

static inline bool is_positive(const DeltaRational *number) {
  return rational_sign(rational_is_zero(number->value) ? number->delta : number->value) > 0;
}

static void push_edge(DifferenceGraph *graph, const Bound *bound) {
  const Linear *definition = &graph->simplex->definitions.items[bound->variable];
  Edge edge = {0};
  edge.ends[bound->side] = definition->count ? definition->items[0].variable : bound->variable;
  edge.ends[side_opposite(bound->side)] =
      definition->count ? definition->items[1].variable : ORIGIN;
  VECTOR_EXTEND(&graph->vertices, MAX(edge.ends[LOWER], edge.ends[UPPER]) - ORIGIN + 1);
  delta_add_multiple(&edge.weight, rational_of(side_sign(bound->side)), &bound->limit);
  for (Side side = LOWER; side <= UPPER; side++)
    VECTOR_PUSH(&vertex_at(graph, edge.ends[side])->edges[side], graph->edges.count);
  VECTOR_PUSH(&graph->edges, edge);
}

static void pop_edge(DifferenceGraph *graph) {
  Edge *edge = &VECTOR_POP(&graph->edges);
  for (Side side = LOWER; side <= UPPER; side++)
    vertex_at(graph, edge->ends[side])->edges[side].count--;
  delta_clear(&edge->weight);
}

static void forget_shifts(DifferenceGraph *graph) {
  FOR_EACH (reached, &graph->reached) {
    Vertex *vertex = vertex_at(graph, *reached);
    delta_clear(&vertex->shift);
    vertex->is_reached = vertex->is_queued = false;
  }
  graph->reached.count = graph->queue.count = 0;
}

// Has the end of the edge that is not on `side` make up for the excess that `shift` leaves.
static inline void follow_edge(DifferenceGraph *graph, int index, Side side,
                               const DeltaRational *shift) {
  int end = graph->edges.items[index].ends[side_opposite(side)];
  Vertex *vertex = vertex_at(graph, end);
  DeltaRational needed = {0};
  find_excess(graph, &graph->edges.items[index], &needed);
  delta_add(&needed, &needed, shift);
  if (delta_compare(&needed, &vertex->shift) > 0) {
    SWAP(needed, vertex->shift);
    vertex->reason = index;
    if (!vertex->is_reached)
      VECTOR_PUSH(&graph->reached, end);
    if (!vertex->is_queued && end != ORIGIN)
      VECTOR_PUSH(&graph->queue, end);
    vertex->is_reached = vertex->is_queued = true;
  }
  delta_clear(&needed);
}

// Finds the shifts toward `side` that mend the newest edge, as if nothing lay beyond the origin.
static Spread spread(DifferenceGraph *graph, Side side, int64_t limit) {
  Budget *budget = &graph->simplex->context->budget;
  const Vertex *start = vertex_at(graph, VECTOR_LAST(&graph->edges).ends[side]);
  forget_shifts(graph);
  follow_edge(graph, graph->edges.count - 1, side, &(DeltaRational){0});
  for (int next = 0; next < graph->queue.count && !start->is_reached; next++) {
    if (next >= limit || budget_expired(budget))
      return SPREAD_CUT_SHORT;
    Vertex *vertex = vertex_at(graph, graph->queue.items[next]);
    vertex->is_queued = false;
    FOR_EACH (edge, &vertex->edges[side])
      follow_edge(graph, *edge, side, &vertex->shift);
    budget_spend(budget, 2 + vertex->edges[side].count);
  }
  return start->is_reached ? SPREAD_CYCLE : SPREAD_COMPLETE;
}

// Moves the vertices as far as they can go while the origin stays.
static void apply_shifts(DifferenceGraph *graph, Side side) {
  const DeltaRational *held = &vertex_at(graph, ORIGIN)->shift;
  DeltaRational step = {0};
  FOR_EACH (reached, &graph->reached) {
    delta_subtract(&step, &vertex_at(graph, *reached)->shift, held);
    if (is_positive(&step))
      delta_add_multiple(&simplex_variable(graph->simplex, *reached)->value,
                         rational_of(side_sign(side)), &step);
  }
  delta_clear(&step);
  graph->simplex->epoch++;
}

// Appends the edges by which the spread came to this vertex, but for the newest.
static void trace_back(DifferenceGraph *graph, Side side, int vertex) {
  for (int edge; (edge = vertex_at(graph, vertex)->reason) != graph->edges.count - 1;
       vertex = graph->edges.items[edge].ends[side])
    VECTOR_PUSH(&graph->cycle, edge);
}

// Acts on a spread that has ended. Says whether that settles the newest edge: `cycle` is then empty
// if it holds. If not, `cycle` has gained the path on which the origin stopped the repair.
static bool conclude_spread(DifferenceGraph *graph, Side side, Spread result) {
  if (result == SPREAD_CYCLE) {
    graph->cycle.count = 0;
    trace_back(graph, side, VECTOR_LAST(&graph->edges).ends[side]);
    VECTOR_PUSH(&graph->cycle, graph->edges.count - 1);
    return true;
  }
  apply_shifts(graph, side);
  bool is_stopped = vertex_at(graph, ORIGIN)->is_reached;
  if (is_stopped)
    trace_back(graph, side, ORIGIN);
  else
    graph->cycle.count = 0;
  return !is_stopped;
}

static SimplexStatus repair(DifferenceGraph *graph) {
  Budget *budget = &graph->simplex->context->budget;
  Side side = UPPER;
  Spread result;
  for (int64_t limit = FIRST_REPAIR_LIMIT;
       (result = spread(graph, side, limit)) == SPREAD_CUT_SHORT; side = side_opposite(side)) {
    if (budget_expired(budget))
      return SIMPLEX_OUT_OF_TIME;
    limit *= side == LOWER ? REPAIR_LIMIT_GROWTH : 1;
  }
  graph->cycle.count = 0;
  if (!conclude_spread(graph, side, result)) {
    side = side_opposite(side);
    if ((result = spread(graph, side, INT64_MAX)) == SPREAD_CUT_SHORT)
      return SIMPLEX_OUT_OF_TIME;
    if (!conclude_spread(graph, side, result))
      VECTOR_PUSH(&graph->cycle, graph->edges.count - 1);
  }
  return graph->cycle.count ? SIMPLEX_INFEASIBLE : SIMPLEX_FEASIBLE;
}

__attribute__((unused)) static bool cycle_refutes(const DifferenceGraph *graph) {
  Linear sum = {0};
  FOR_EACH (edge, &graph->cycle) {
    const Bound *bound = &graph->simplex->bounds.items[*edge];
    linear_add(&sum, rational_of(side_sign(bound->side)), bound->variable);
  }
  bool refutes = simplex_sum_refutes(graph->simplex, &sum);
  linear_free(&sum);
  return refutes;
}

static void explain(DifferenceGraph *graph) {
  Simplex *simplex = graph->simplex;
  assert(cycle_refutes(graph));
  simplex->conflict.count = 0;
  graph->cycle.count = sort_unique_ints(graph->cycle.items, graph->cycle.count);
  FOR_EACH (edge, &graph->cycle)
    VECTOR_PUSH(&simplex->conflict, simplex->bounds.items[*edge].cause);
}

SimplexStatus difference_graph_check(DifferenceGraph *graph) {
  Simplex *simplex = graph->simplex;
  SimplexStatus status = SIMPLEX_FEASIBLE;
  DeltaRational excess = {0};
  while (graph->edges.count > simplex->checked)
    pop_edge(graph);
  while (status == SIMPLEX_FEASIBLE && simplex->checked < simplex->bounds.count) {
    push_edge(graph, &simplex->bounds.items[simplex->checked]);
    find_excess(graph, &VECTOR_LAST(&graph->edges), &excess);
    status = is_positive(&excess) ? repair(graph) : SIMPLEX_FEASIBLE;
    simplex->checked += status == SIMPLEX_FEASIBLE;
    budget_spend(&simplex->context->budget, 3);
  }
  delta_clear(&excess);
  if (status == SIMPLEX_INFEASIBLE)
    explain(graph);
  assert(status != SIMPLEX_FEASIBLE || simplex_is_consistent(simplex));
  return status;
}
