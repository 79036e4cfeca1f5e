#include "core/symmetry/symmetry.h"

#include "core/problem/cover.h"
#include "core/support/partition.h"
#include "core/symmetry/automorphisms.h"
#include "core/symmetry/reasons.h"

// For one symmetry, the cases in which all earlier variables equal their images.
enum { MOST_PREFIXES = 100 };
enum { MOST_TICKS = 10000000, MOST_EDGES = 1000000, MOST_PARTNERS = 8 };

typedef struct {
  const Problem *problem;
  Budget *budget;
  void (*exclude)(void *client, const SharedLiterals *cube);
  void *client;
  IntVector variables; // the small ones, ascending
  int *image;          // by vertex
  Partition orbits;    // of the variables, under the symmetries so far
  SharedLiterals cube;
  SymmetryLog log; // of the symmetry at hand, if there is a proof
} Breaker;

// One whose equality with its image does not follow from that of the earlier ones.
static int next_moved(const Breaker *breaker, int place) {
  for (; place < breaker->variables.count; place++) {
    int variable = breaker->variables.items[place], image = breaker->image[variable];
    if (image > variable || breaker->image[image] != variable)
      break;
  }
  return place;
}

static void push_bound(Breaker *breaker, int variable, Side side, int64_t limit) {
  const Interval *domain = &breaker->problem->domains.items[variable];
  if (!interval_within(domain, side, rational_of(limit)))
    VECTOR_PUSH(&breaker->cube, shared_literal_of_bound(breaker->problem, variable, side,
                                                        rational_of(limit), false));
}

// The cube has each earlier variable at least as large as its image, so the next must not be
// larger. The depth is logarithmic in MOST_PREFIXES.
static void exclude_larger(Breaker *breaker, int place, int64_t prefixes) {
  place = next_moved(breaker, place);
  if (place == breaker->variables.count || prefixes > MOST_PREFIXES)
    return;
  int variable = breaker->variables.items[place], length = breaker->cube.count;
  const Interval *domain = &breaker->problem->domains.items[variable];
  int64_t low = domain->end[LOWER].numerator, high = domain->end[UPPER].numerator;
  for (int64_t value = low; value <= high; value++) {
    for (int gap = 0; gap <= (value > low); gap++) {
      push_bound(breaker, variable, LOWER, value);
      push_bound(breaker, breaker->image[variable], UPPER, value - gap);
      if (gap && breaker->problem->meanings.proof)
        symmetry_log_exclude(&breaker->log, &breaker->cube, place);
      if (gap)
        breaker->exclude(breaker->client, &breaker->cube);
      else
        exclude_larger(breaker, place + 1, prefixes * MAX(high - low + 1, 2));
      breaker->cube.count = length;
    }
  }
}

static void break_symmetry(Breaker *breaker, const Graph *graph) {
  const Problem *problem = breaker->problem;
  if (!problem->meanings.proof ||
      symmetry_log_start(&breaker->log, problem, &breaker->variables, graph, breaker->image)) {
    exclude_larger(breaker, 0, 1);
    FOR_EACH (moved, &breaker->variables)
      partition_join(&breaker->orbits, *moved, breaker->image[*moved]);
  }
  symmetry_log_free(&breaker->log);
}

// With the nearest earlier one that it can trade places with, as such swaps break the most.
static void swap_with_earlier(Breaker *breaker, const Graph *graph, const Colour *colours,
                              int place) {
  int variable = breaker->variables.items[place], partners = 0;
  while (place-- > 0 && partners < MOST_PARTNERS &&
         partition_find(&breaker->orbits, variable) == variable) {
    int earlier = breaker->variables.items[place];
    budget_spend(breaker->budget, 1);
    if (colours[earlier] != colours[variable])
      continue;
    partners++;
    if (find_swap(graph, colours, earlier, variable, breaker->image, breaker->budget))
      break_symmetry(breaker, graph);
  }
}

static void search_graph(Breaker *breaker) {
  Graph graph;
  graph_init(&graph, breaker->problem);
  budget_spend(breaker->budget, 15 * (int64_t)graph.edges.count);
  Colour *colours = stable_colours(&graph, breaker->budget);
  breaker->image = ALLOCATE(int, graph.kinds.count);
  for (int place = 1; place < breaker->variables.count && !budget_wants_pause(breaker->budget);
       place++)
    swap_with_earlier(breaker, &graph, colours, place);
  free(colours);
  free(breaker->image);
  partition_free(&breaker->orbits);
  graph_free(&graph);
}

static int64_t count_edges_roughly(const Problem *problem) {
  int64_t count = problem->literals.count;
  FOR_EACH (form, &problem->forms)
    count += 2 * (int64_t)form->count;
  FOR_EACH (monomial, &problem->monomials)
    count += monomial->factors.count;
  return count;
}

static IntVector small_variables(const Problem *problem) {
  IntVector variables = {0};
  for (int i = 0; i < problem->monomials.count; i++)
    if (!problem->monomials.items[i].factors.count && has_small_domain(problem, i))
      VECTOR_PUSH(&variables, i);
  return variables;
}

void allow_symmetries_in_proof(const Problem *problem) {
  const Proof *proof = problem->meanings.proof;
  if (!proof || proof->restriction || proof->terms.array_sorts.count ||
      proof->current != &proof->root || problem->applications.count || problem_is_linear(problem))
    return;
  IntVector variables = small_variables(problem);
  if (variables.count > 1)
    restrict_to_clauses(problem, &variables);
  VECTOR_FREE(&variables);
}

void break_symmetries(const Problem *problem, Budget *budget,
                      void (*exclude)(void *client, const SharedLiterals *cube), void *client) {
  Breaker breaker = {.problem = problem,
                     .budget = budget,
                     .exclude = exclude,
                     .client = client,
                     .variables = small_variables(problem)};
  if (breaker.variables.count > 1 && count_edges_roughly(problem) <= MOST_EDGES)
    search_graph(&breaker);
  VECTOR_FREE(&breaker.variables);
  VECTOR_FREE(&breaker.cube);
}

// A witness need not be the solution that this keeps, the graph of a problem has no functions, and
// a proof must have been prepared.
void exclude_symmetric_cubes(const Problem *problem, Context *context,
                             void (*exclude)(void *client, const SharedLiterals *cube),
                             void *client) {
  Budget *budget = &context->budget;
  uint64_t pause_at = budget_pause_at(budget, budget->ticks + MOST_TICKS);
  if (!context->options->check_lemmas && !problem->applications.count && !problem->is_partial &&
      (!problem->meanings.proof || problem->meanings.proof->whole->is_restricted_to_problem))
    break_symmetries(problem, budget, exclude, client);
  budget->pause_at = pause_at;
}
