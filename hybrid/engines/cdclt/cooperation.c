#include "hybrid/engines/cdclt/cooperation.h"

#include "hybrid/engines/cdclt/conflict_frequency.h"

#include <limits.h>

// Local search may spend ADVANCE_TICKS before its share of the work has earned it any. It runs for
// at least SLICE_TICKS at a time.
enum { ADVANCE_TICKS = 300000, SLICE_TICKS = 100000 };

// Outside the paper's schedule, guided search gets this percentage of the work of local search, and
// its calls are shorter by this factor.
enum { GUIDED_PERCENT = 25, GUIDED_SHORTENING = 50 };

static bool follows_paper(const Cooperation *cooperation) {
  return cooperation->context->options->sls_percent == 100;
}

static void begin_run(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  cooperation->difference_score = 0;
  cooperation->difference_threshold = options->difference_threshold;
  cooperation->guided.patience = options->sls_steps;
  cooperation->sls_phases_cost = INT_MAX;
}

bool cooperation_init(Cooperation *cooperation, Cdclt *solver, const Problem *problem,
                      Context *context, Port *port) {
  *cooperation =
      (Cooperation){.context = context,
                    .problem = problem,
                    .solver = solver,
                    .is_linear = problem_is_linear(problem),
                    .guided = {.search = local_search_new(problem, context),
                               .name = "guided-sls",
                               .seconds = &context->statistics->guided_sls_seconds,
                               .part = GUIDED_PERCENT},
                    .independent = {.search = local_search_new(problem, context),
                                    .name = "independent-sls",
                                    .seconds = &context->statistics->independent_sls_seconds,
                                    .part = 100 - GUIDED_PERCENT},
                    .next_independent = 1,
                    .independent_interval = 1,
                    .port = port};
  if (!cooperation->guided.search || !cooperation->independent.search) {
    cooperation_free(cooperation);
    return false;
  }
  assignment_init(&cooperation->best, cooperation->problem);
  begin_run(cooperation);
  return true;
}

void cooperation_free(Cooperation *cooperation) {
  local_search_delete(cooperation->guided.search);
  local_search_delete(cooperation->independent.search);
  assignment_free(&cooperation->best);
  assignment_free(&cooperation->start);
  VECTOR_FREE(&cooperation->sls_phases);
  VECTOR_FREE(&cooperation->skeleton);
}

void cooperation_suggest(Cooperation *cooperation, const Assignment *start) {
  assignment_free(&cooperation->start);
  assignment_copy(&cooperation->start, start);
}

// The ticks that a kind of search may still spend. It may run into debt to end a call.
static int64_t allowance(const Cooperation *cooperation, const Searcher *searcher) {
  if (follows_paper(cooperation))
    return INT64_MAX / 2;
  int64_t percent = cooperation->context->options->sls_percent;
  uint64_t others = cooperation->context->budget.ticks - cooperation->guided.ticks -
                    cooperation->independent.ticks;
  return ADVANCE_TICKS + (int64_t)others / (100 * (100 - percent)) * percent * searcher->part -
         (int64_t)searcher->ticks;
}

// Runs a started search. Unless it is paused, that leaves its best assignment in `best`.
static Outcome run_search(Cooperation *cooperation, Searcher *searcher, int64_t patience,
                          int64_t ticks) {
  Budget *budget = &cooperation->context->budget;
  uint64_t start = budget->ticks;
  double start_time = clock_seconds();
  uint64_t pause_at = budget_pause_at(budget, start + (uint64_t)ticks);
  Outcome outcome = local_search_run(searcher->search, (uint64_t)patience);
  budget->pause_at = pause_at;
  if (outcome != OUTCOME_PAUSED && local_search_best(searcher->search, &cooperation->best))
    cooperation->solved_by = searcher->name;
  searcher->ticks += budget->ticks - start;
  *searcher->seconds += clock_seconds() - start_time;
  return outcome;
}

// Bumps the atoms that local search found hard (Section 5.2 of the paper).
static void bump_by_conflict_frequency(Cooperation *cooperation, const Searcher *searcher) {
  const Options *options = cooperation->context->options;
  if (!options->feedback || !options->conflict_frequency)
    return;
  bump_hard_atoms(cooperation->solver, cooperation->problem, searcher->search,
                  options->frequency_weight);
  cooperation->context->statistics->conflict_frequency_bumps++;
}

static void remember_phases(Cooperation *cooperation) {
  int cost = local_search_best_cost(cooperation->guided.search);
  if (cost > cooperation->sls_phases_cost)
    return;
  cooperation->sls_phases_cost = cost;
  cooperation->sls_phases.count = 0;
  FOR_EACH (truth, &cooperation->best.truths)
    VECTOR_PUSH(&cooperation->sls_phases, *truth);
  cooperation_suggest(cooperation, &cooperation->best);
}

// Chooses where guided search starts. The values of the simplex satisfy the linear constraints,
// which helps most if the problem has no others.
static const Assignment *guided_start(Cooperation *cooperation) {
  bool is_due = cooperation->guided.calls % (cooperation->is_linear ? 2 : 4) == 1;
  return is_due ? cdclt_current_point(cooperation->solver) : NULL;
}

static int value_of(const Cooperation *cooperation, Literal literal) {
  return cdclt_value(cooperation->solver, cdclt_literal(cooperation->solver, literal));
}

static const signed char *read_skeleton(Cooperation *cooperation) {
  VECTOR_EXTEND(&cooperation->skeleton, cooperation->problem->atoms.count);
  for (int boolean = 1; boolean < cooperation->skeleton.count; boolean++)
    cooperation->skeleton.items[boolean] = (signed char)value_of(cooperation, boolean);
  return cooperation->skeleton.items;
}

// Runs local search on the literals that CDCL(T) has chosen (Section 4.1 of the paper).
static void guided_search(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  Searcher *guided = &cooperation->guided;
  cooperation->context->statistics->guided_sls_calls++;
  uint64_t start = cooperation->context->budget.ticks;
  local_search_start(guided->search, read_skeleton(cooperation), guided_start(cooperation));
  guided->ticks += cooperation->context->budget.ticks - start;
  int64_t patience =
      follows_paper(cooperation) ? guided->patience : 1 + guided->patience / GUIDED_SHORTENING;
  int64_t ticks =
      allowance(cooperation, guided) + 10 * (int64_t)ADVANCE_TICKS + (int64_t)guided->ticks;
  if (run_search(cooperation, guided, patience, ticks) != OUTCOME_PAUSED)
    remember_phases(cooperation);
  if (++guided->calls % options->frequency_interval == 0)
    bump_by_conflict_frequency(cooperation, guided);
  guided->patience = MAX(guided->patience - options->sls_steps_change, options->sls_steps_minimum);
  cooperation->difference_score = 0;
  cooperation->difference_threshold++;
}

static void begin_independent_search(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  Searcher *independent = &cooperation->independent;
  independent->patience = MIN(options->sls_steps + independent->calls * options->sls_steps_change,
                              options->sls_steps_maximum);
  independent->calls++;
  cooperation->context->statistics->independent_sls_calls++;
  local_search_start(independent->search, NULL,
                     cooperation->start.truths.count ? &cooperation->start : NULL);
  assignment_free(&cooperation->start);
}

// Runs local search on the whole problem (Section 3 of the paper).
static void independent_search(Cooperation *cooperation) {
  Searcher *independent = &cooperation->independent;
  if (!cooperation->is_independent_paused)
    begin_independent_search(cooperation);
  cooperation->is_independent_paused =
      run_search(cooperation, independent, independent->patience,
                 allowance(cooperation, independent)) == OUTCOME_PAUSED;
  if (cooperation->is_independent_paused)
    return;
  bump_by_conflict_frequency(cooperation, independent);
  port_publish_assignment(cooperation->port, &cooperation->best,
                          local_search_best_cost(independent->search));
}

static bool may_search_independently(const Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  return options->sls && options->independent_sls && !cooperation->solved_by &&
         allowance(cooperation, &cooperation->independent) >= SLICE_TICKS;
}

static bool has_true_literal(const Cooperation *cooperation, Clause clause) {
  FOR_EACH (literal, &clause)
    if (value_of(cooperation, *literal) > 0)
      return true;
  return false;
}

// The scan resumes at the clause that was open last time, which mostly still is.
static bool is_skeleton_solution(Cooperation *cooperation) {
  int count = problem_clause_count(cooperation->problem), scanned = 0;
  while (scanned < count &&
         has_true_literal(cooperation,
                          problem_clause(cooperation->problem, cooperation->open_clause))) {
    scanned++;
    cooperation->open_clause =
        cooperation->open_clause + 1 == count ? 0 : cooperation->open_clause + 1;
  }
  budget_spend(&cooperation->context->budget, scanned / 2);
  return scanned == count;
}

// Decides whether local search is due (Section 4.2 of the paper).
void cooperation_before_decision(Cooperation *cooperation) {
  if (!follows_paper(cooperation) && may_search_independently(cooperation))
    independent_search(cooperation);
  const Options *options = cooperation->context->options;
  if (!options->sls || !options->guided_sls || cooperation->solved_by)
    return;
  int64_t backtracks =
      (int64_t)(cdclt_conflicts(cooperation->solver) - cooperation->conflicts_seen);
  cooperation->conflicts_seen = cdclt_conflicts(cooperation->solver);
  if (cooperation->difference_score <= cooperation->difference_threshold) {
    if (backtracks && !is_skeleton_solution(cooperation))
      cooperation->difference_score += backtracks;
  } else if (allowance(cooperation, &cooperation->guided) > 0 &&
             is_skeleton_solution(cooperation)) {
    guided_search(cooperation);
  }
}

typedef enum { ALL_TRUE, ALL_FALSE, RANDOM, REVERSED, UNCHANGED, FROM_SLS } Rephasing;

static bool new_phase(Cooperation *cooperation, Rephasing kind, int boolean) {
  if (kind == FROM_SLS)
    return cooperation->sls_phases.items[boolean];
  if (kind == RANDOM)
    return random_below(&cooperation->context->random, 2);
  return kind == REVERSED ? cdclt_is_saved_phase(cooperation->solver,
                                                 cdclt_literal(cooperation->solver, -boolean))
                          : kind == ALL_TRUE;
}

// Resets the phases, mostly to those of local search (Section 5.1 and Table 1 of the paper). Unlike
// the paper, it leaves atoms to the simplex, whose values a forced phase would upset.
static void rephase(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  Random *random = &cooperation->context->random;
  Rephasing kind = random_below(random, 100) < options->sls_phase_percent
                       ? FROM_SLS
                       : (Rephasing)random_below(random, FROM_SLS);
  if (kind == UNCHANGED || (kind == FROM_SLS && !(options->feedback && options->sls_rephase &&
                                                  cooperation->sls_phases.count)))
    return;
  for (int boolean = 1; boolean <= problem_boolean_count(cooperation->problem); boolean++)
    if (cooperation->problem->atoms.items[boolean].relation == RELATION_NONE)
      cdclt_suggest_phase(cooperation->solver,
                          cdclt_literal(cooperation->solver, new_phase(cooperation, kind, boolean)
                                                                 ? boolean
                                                                 : -boolean));
  cooperation->context->statistics->rephases++;
  cooperation->context->statistics->sls_rephases += kind == FROM_SLS;
}

void cooperation_at_restart(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  if (options->rephase)
    rephase(cooperation);
  if (cdclt_restarts(cooperation->solver) >= cooperation->next_independent) {
    cooperation->independent_interval *= (uint64_t)options->sls_interval_factor;
    cooperation->next_independent =
        cdclt_restarts(cooperation->solver) + cooperation->independent_interval;
    cooperation->is_independent_paused = false;
    if (may_search_independently(cooperation))
      independent_search(cooperation);
  }
  begin_run(cooperation);
}
