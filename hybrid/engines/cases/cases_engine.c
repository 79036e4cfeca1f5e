#include "hybrid/engines/cases/cases_engine.h"

#include "hybrid/engines/cases/selection.h"
#include "theory/arithmetic/conjunctions.h"

#include <math.h>

// A cycle of annealing has so many moves for each optional case. Over a cycle, the share of the
// moves that go uphill falls from the first of these rates to the second.
enum { MOVES_PER_CASE = 10 };
static const double FIRST_UPHILL_RATE = 0.2, LAST_UPHILL_RATE = 0.001, TEMPERATURE_STEP = 0.1;
static const double FIRST_TEMPERATURE = 0.1; // as a part of the cost
// A case to replace is the dearest of a sample. The first sample of a move has a size that each
// cycle draws anew, up to this limit.
enum { LARGEST_FIRST_SAMPLE = 3, SECOND_SAMPLE = 16 };
// How often a move starts from any case, whether it is blamed or not.
static const double NOISE = 0.05;
static const double NO_COST = 1e-8, TIE = 1e-5;

typedef struct {
  Engine engine;
  Context *context;
  Selection selection;
  Conjunctions conjunctions; // loaded for the first exact check
  Assignment solution;

  double cost, temperature;         // the cost is the sum of infeasibilities
  double least_cost, reported_cost; // ever, and at the last progress
  IntVector blamed;                 // the chosen cases that have a price
  IntVector newly_blamed;           // the same, during a move
  int64_t moves_left;               // in this cycle
  int first_sample;
} CasesEngine;

static int64_t cycle_length(const CasesEngine *search) {
  return (int64_t)MOVES_PER_CASE * search->selection.optional.count;
}

static void find_blamed(CasesEngine *search, IntVector *blamed) {
  const Selection *selection = &search->selection;
  blamed->count = 0;
  FOR_EACH (boolean, &selection->optional)
    if (walk_holds(&selection->walk, *boolean) && selection_price(selection, *boolean) > 0)
      VECTOR_PUSH(blamed, *boolean);
  budget_spend(&search->context->budget, selection->optional.count / 4);
}

// No one weighting of the forms, and no one greed, suits all problems. So each cycle draws its own.
static void begin_cycle(CasesEngine *search) {
  Elastic *elastic = &search->selection.elastic;
  elastic_restart(elastic, random_fraction(&search->context->random));
  search->cost = elastic_minimise(elastic, INFINITY);
  selection_commit(&search->selection);
  find_blamed(search, &search->blamed);
  search->temperature = isfinite(search->cost) ? search->cost * FIRST_TEMPERATURE : 1;
  search->moves_left = cycle_length(search);
  search->first_sample = random_between(&search->context->random, 1, LARGEST_FIRST_SAMPLE);
}

// Returns 0 if no case of the sample can be replaced.
static int choose_case(CasesEngine *search, const IntVector *cases, int sample) {
  int best = 0;
  double highest = -1;
  for (int i = 0; cases->count && i < sample; i++) {
    int boolean = cases->items[random_below(&search->context->random, cases->count)];
    double price = selection_price(&search->selection, boolean);
    if (price > highest && selection_may_replace(&search->selection, boolean)) {
      best = boolean;
      highest = price;
    }
  }
  return best;
}

// Replaces a case. If that costs more than `cutoff`, it also replaces one that is then blamed,
// since many choices can only be exchanged in pairs. Fails if there is no case to replace. The new
// cost is only exact up to the cutoff.
static bool try_move(CasesEngine *search, double cutoff, double *cost) {
  Selection *selection = &search->selection;
  bool is_random = !search->blamed.count || random_chance(&search->context->random, NOISE);
  int first =
      choose_case(search, is_random ? &selection->optional : &search->blamed, search->first_sample);
  if (!first || !selection_replace(selection, first))
    return false;
  *cost = elastic_minimise(&selection->elastic, cutoff);
  if (*cost <= cutoff)
    return true;
  find_blamed(search, &search->newly_blamed);
  int second = choose_case(search, &search->newly_blamed, SECOND_SAMPLE);
  if (!second || !selection_replace(selection, second))
    return false;
  *cost = elastic_minimise(&selection->elastic, cutoff);
  return true;
}

// The Metropolis rule, with the threshold drawn first so that the simplex can stop at it. The
// temperature follows the wanted rate of uphill moves, and so needs no scale. While the cost is not
// known, every move is taken, which keeps the pivots of a simplex that had to pause.
static void move(CasesEngine *search) {
  double left = (double)search->moves_left-- / (double)cycle_length(search);
  double rate = LAST_UPHILL_RATE * pow(FIRST_UPHILL_RATE / LAST_UPHILL_RATE, left);
  double cutoff =
      search->cost - search->temperature * log(1 - random_fraction(&search->context->random));
  double cost;
  bool has_moved = try_move(search, cutoff, &cost), is_taken = has_moved && cost <= cutoff;
  search->context->statistics->sls_steps++;
  if (!is_taken) {
    search->temperature *= has_moved ? exp(TEMPERATURE_STEP * rate) : 1;
    selection_undo(&search->selection);
    return;
  }
  if (cost > search->cost * (1 + TIE))
    search->temperature *= exp(-TEMPERATURE_STEP * (1 - rate));
  search->cost = cost;
  selection_commit(&search->selection);
  find_blamed(search, &search->blamed);
}

static bool read_solution(CasesEngine *search) {
  const Selection *selection = &search->selection;
  conjunctions_read(&search->conjunctions, &search->solution);
  for (int boolean = 1; boolean < selection->problem->atoms.count; boolean++)
    search->solution.truths.items[boolean] = walk_holds(&selection->walk, boolean);
  assignment_complete(&search->solution, selection->problem);
  reduction_extend(&selection->reduction, &search->solution);
  return assignment_complete(&search->solution, selection->problem);
}

// Asks the exact simplex about the chosen cases. If rounding has hidden a conflict, the next move
// is taken whatever it costs.
static bool check_exactly(CasesEngine *search) {
  const Selection *selection = &search->selection;
  if (!search->conjunctions.problem)
    conjunctions_init(&search->conjunctions, &selection->extended, search->context);
  bool holds = true;
  for (int boolean = selection->problem->atoms.count; holds && boolean < selection->cases.count;
       boolean++)
    holds = !walk_holds(&selection->walk, boolean) ||
            conjunctions_add(&search->conjunctions, selection_literal(selection, boolean)) ==
                SIMPLEX_FEASIBLE;
  holds = holds && read_solution(search);
  conjunctions_retract(&search->conjunctions, 0);
  search->cost = INFINITY;
  return holds;
}

// The point that the walk shares is its choice: the optional cases, as literals of the problem.
static void publish_choice(CasesEngine *search) {
  const Selection *selection = &search->selection;
  SharedLiterals point = {0};
  FOR_EACH (boolean, &selection->optional)
    if (walk_holds(&selection->walk, *boolean))
      VECTOR_PUSH(&point, (SharedLiteral){.literal = selection->cases.items[*boolean].original});
  port_publish_point(&search->engine.port, &point);
  VECTOR_FREE(&point);
}

// The first turn counts as progress, and after that progress is judged only once in a cycle. So the
// walk soon loses its share of the work where its moves are too slow for it to finish one.
static void report_progress(CasesEngine *search) {
  double cost = MIN(search->least_cost, search->cost);
  search->engine.progress += cost < search->reported_cost;
  search->reported_cost = cost;
}

static Outcome run(Engine *engine) {
  CasesEngine *search = (CasesEngine *)engine;
  while (!budget_wants_pause(&search->context->budget)) {
    if (search->moves_left) {
      move(search);
    } else if (selection_complete(&search->selection)) {
      begin_cycle(search);
      report_progress(search);
    }
    if (search->cost < NO_COST && check_exactly(search))
      return OUTCOME_SAT;
    search->least_cost = MIN(search->least_cost, search->cost);
  }
  if (port_takes_points(&engine->port) && search->context->options->sls_rephase)
    publish_choice(search);
  return OUTCOME_PAUSED;
}

static void destroy(Engine *engine) {
  CasesEngine *search = (CasesEngine *)engine;
  conjunctions_free(&search->conjunctions);
  selection_free(&search->selection);
  assignment_free(&search->solution);
  VECTOR_FREE(&search->blamed);
  VECTOR_FREE(&search->newly_blamed);
  free(search);
}

Engine *cases_engine_new(const Problem *problem, Context *context) {
  if (!context->options->sls || !problem_is_linear(problem))
    return NULL;
  CasesEngine *search = ALLOCATE(CasesEngine, 1);
  *search = (CasesEngine){.engine = {.run = run,
                                     .destroy = destroy,
                                     .name = "cases",
                                     .solution = &search->solution,
                                     .progress = 1,
                                     .seconds = &context->statistics->cases_seconds},
                          .context = context,
                          .cost = INFINITY,
                          .least_cost = INFINITY,
                          .reported_cost = INFINITY};
  assignment_init(&search->solution, problem);
  if (selection_init(&search->selection, problem, context))
    return &search->engine;
  destroy(&search->engine);
  return NULL;
}
