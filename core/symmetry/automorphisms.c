#include "core/symmetry/automorphisms.h"

#include "core/support/random.h"

typedef struct {
  Colour colour;
  int vertex;
} Coloured;

// A vertex is to go to one whose colour `after` is its own colour `before`.
typedef struct {
  const Graph *graph;
  Budget *budget;
  Colour *before, *after;
  VECTOR(Coloured) sources, targets; // the vertices whose two colours differ, sorted by each
} Matcher;

static Colour mix(Colour colour, int salt) {
  return random_next(&(Random){colour + (Colour)salt * 0xD6E8FEB86659FD93U});
}

static int count_colours(const Graph *graph, const Colour *colours) {
  uint64_t mask = (UINT64_C(4) << (63 - __builtin_clzll((uint64_t)graph->kinds.count | 1))) - 1;
  Colour *seen = ALLOCATE(Colour, mask + 1);
  int count = 0;
  for (int vertex = 0; vertex < graph->kinds.count; vertex++) {
    uint64_t place = colours[vertex] & mask;
    while (seen[place] && seen[place] != colours[vertex])
      place = (place + 1) & mask;
    count += !seen[place];
    seen[place] = colours[vertex];
  }
  free(seen);
  return count;
}

// Mixes the colours of neighbours in, until that tells no more vertices apart.
static void refine(const Graph *graph, Colour *colours, Budget *budget) {
  Colour *sums = ALLOCATE(Colour, graph->kinds.count);
  for (int known = 0, count;
       (count = count_colours(graph, colours)) > known && !budget_wants_pause(budget);
       known = count) {
    FOR_EACH (edge, &graph->edges) {
      sums[edge->from] += mix(colours[edge->to], 2 * edge->label);
      sums[edge->to] += mix(colours[edge->from], 2 * edge->label + 1);
    }
    for (int vertex = 0; vertex < graph->kinds.count; vertex++)
      colours[vertex] = mix(colours[vertex] + sums[vertex], 0);
    budget_spend(budget, graph->edges.count / 2 + graph->kinds.count);
  }
  free(sums);
}

Colour *stable_colours(const Graph *graph, Budget *budget) {
  Colour *colours = ALLOCATE(Colour, graph->kinds.count);
  for (int vertex = 0; vertex < graph->kinds.count; vertex++)
    colours[vertex] = mix(0, graph->kinds.items[vertex]);
  refine(graph, colours, budget);
  return colours;
}

static int compare_coloured(const void *left, const void *right) {
  const Coloured *a = left, *b = right;
  if (a->colour != b->colour)
    return a->colour < b->colour ? -1 : 1;
  return a->vertex - b->vertex;
}

// Fails if the two colourings do not agree.
static bool sort_moved_vertices(Matcher *matcher) {
  matcher->sources.count = matcher->targets.count = 0;
  for (int vertex = 0; vertex < matcher->graph->kinds.count; vertex++) {
    if (matcher->before[vertex] == matcher->after[vertex])
      continue;
    VECTOR_PUSH(&matcher->sources, (Coloured){matcher->before[vertex], vertex});
    VECTOR_PUSH(&matcher->targets, (Coloured){matcher->after[vertex], vertex});
  }
  VECTOR_SORT(&matcher->sources, compare_coloured);
  VECTOR_SORT(&matcher->targets, compare_coloured);
  budget_spend(matcher->budget, 20 * (int64_t)matcher->sources.count);
  for (int i = 0; i < matcher->sources.count; i++)
    if (matcher->sources.items[i].colour != matcher->targets.items[i].colour)
      return false;
  return true;
}

// Decides that these two trade places, and draws the consequences.
static bool individualise(Matcher *matcher, int first, int second) {
  Colour one = mix(matcher->before[first], 1), other = mix(matcher->before[second], 2);
  matcher->before[first] = matcher->after[second] = one;
  matcher->before[second] = matcher->after[first] = other;
  refine(matcher->graph, matcher->before, matcher->budget);
  refine(matcher->graph, matcher->after, matcher->budget);
  return sort_moved_vertices(matcher) && !budget_wants_pause(matcher->budget);
}

// Vertices of one colour are paired in their order, which is mostly right.
static bool try_pairing(const Matcher *matcher, int *image) {
  for (int vertex = 0; vertex < matcher->graph->kinds.count; vertex++)
    image[vertex] = vertex;
  for (int i = 0; i < matcher->sources.count; i++)
    image[matcher->sources.items[i].vertex] = matcher->targets.items[i].vertex;
  budget_spend(matcher->budget, 10 * (int64_t)matcher->graph->edges.count);
  return graph_is_automorphism(matcher->graph, image);
}

static bool settle_a_tie(Matcher *matcher) {
  const Coloured *sources = matcher->sources.items;
  for (int i = 0; i + 1 < matcher->sources.count; i++)
    if (sources[i].colour == sources[i + 1].colour)
      return individualise(matcher, sources[i].vertex, matcher->targets.items[i].vertex);
  return false;
}

bool find_swap(const Graph *graph, const Colour *stable, int first, int second, int *image,
               Budget *budget) {
  int count = graph->kinds.count;
  Matcher matcher = {graph, budget, .before = ALLOCATE(Colour, count),
                     .after = ALLOCATE(Colour, count)};
  memcpy(matcher.before, stable, (size_t)count * sizeof *stable);
  memcpy(matcher.after, stable, (size_t)count * sizeof *stable);
  bool is_possible = individualise(&matcher, first, second);
  while (is_possible && !try_pairing(&matcher, image))
    is_possible = settle_a_tie(&matcher);
  free(matcher.before);
  free(matcher.after);
  VECTOR_FREE(&matcher.sources);
  VECTOR_FREE(&matcher.targets);
  return is_possible;
}
