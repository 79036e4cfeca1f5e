#include "hybrid/engines/cdclt/cooperation.h"

#include <limits.h>

// The work that local search may do before CDCL(T) has earned it any.
enum { ADVANCE_TICKS = 300000 };

static void begin_run(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  cooperation->difference_score = 0;
  cooperation->difference_threshold = options->difference_threshold;
  cooperation->guided_steps = options->sls_steps;
  cooperation->sls_phases_cost = INT_MAX;
}

bool cooperation_init(Cooperation *cooperation, Sat *sat, Arithmetic *arithmetic) {
  *cooperation = (Cooperation){.context = sat->context,
                               .problem = arithmetic->problem,
                               .sat = sat,
                               .arithmetic = arithmetic,
                               .search = local_search_new(arithmetic->problem, sat->context),
                               .next_independent = 1,
                               .independent_interval = 1};
  if (!cooperation->search)
    return false;
  assignment_init(&cooperation->best, cooperation->problem);
  begin_run(cooperation);
  return true;
}

void cooperation_free(Cooperation *cooperation) {
  local_search_delete(cooperation->search);
  assignment_free(&cooperation->best);
  VECTOR_FREE(&cooperation->sls_phases);
}

// The ticks that one kind of search may still spend, having spent these. Each gets half the share.
static int64_t allowance(const Cooperation *cooperation, uint64_t spent) {
  int64_t percent = cooperation->context->options->sls_percent;
  if (percent == 100)
    return INT64_MAX / 2;
  uint64_t others = cooperation->context->budget.ticks - cooperation->guided_ticks -
                    cooperation->independent_ticks;
  return ADVANCE_TICKS + (int64_t)others / (2 * (100 - percent)) * percent - (int64_t)spent;
}

// Searches grow with the work done, rather than come ever more often.
static bool may_search(const Cooperation *cooperation, uint64_t spent) {
  return allowance(cooperation, spent) >= MAX(ADVANCE_TICKS, (int64_t)spent / 8);
}

// Runs a started search within its allowance and leaves its best assignment in `best`.
static void run_search(Cooperation *cooperation, int64_t patience, uint64_t *spent, double *seconds,
                       const char *name) {
  Budget *budget = &cooperation->context->budget;
  uint64_t start = budget->ticks;
  double start_time = clock_seconds();
  uint64_t pause_at = budget_pause_at(budget, start + (uint64_t)allowance(cooperation, *spent));
  local_search_run(cooperation->search, (uint64_t)patience);
  budget->pause_at = pause_at;
  if (local_search_best(cooperation->search, &cooperation->best))
    cooperation->solved_by = name;
  *spent += budget->ticks - start;
  *seconds += clock_seconds() - start_time;
}

// Section 5.2.
static void bump_by_conflict_frequency(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  if (!options->conflict_frequency)
    return;
  for (int boolean = 1; boolean <= problem_boolean_count(cooperation->problem); boolean++)
    activity_bump(&cooperation->sat->activity, boolean,
                  options->frequency_weight *
                      local_search_conflict_frequency(cooperation->search, boolean));
  cooperation->context->statistics->conflict_frequency_bumps++;
}

static void remember_phases(Cooperation *cooperation) {
  int cost = local_search_best_cost(cooperation->search);
  if (cost > cooperation->sls_phases_cost)
    return;
  cooperation->sls_phases_cost = cost;
  cooperation->sls_phases.count = 0;
  FOR_EACH (truth, &cooperation->best.truths)
    VECTOR_PUSH(&cooperation->sls_phases, *truth);
}

// Section 4.1.
static void guided_search(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  Statistics *statistics = cooperation->context->statistics;
  statistics->guided_sls_calls++;
  // Every other call starts from the values of the simplex, which satisfy the linear part.
  bool seeded = cooperation->guided_calls % 2;
  if (seeded)
    arithmetic_read_candidate(cooperation->arithmetic);
  local_search_start(cooperation->search, cooperation->sat->values.items,
                     seeded ? &cooperation->arithmetic->candidate : NULL);
  run_search(cooperation, cooperation->guided_steps, &cooperation->guided_ticks,
             &statistics->guided_sls_seconds, "guided-sls");
  remember_phases(cooperation);
  if (++cooperation->guided_calls % options->frequency_interval == 0)
    bump_by_conflict_frequency(cooperation);
  cooperation->guided_steps =
      MAX(cooperation->guided_steps - options->sls_steps_change, options->sls_steps_minimum);
  cooperation->difference_score = 0;
  cooperation->difference_threshold++;
}

static bool has_true_literal(const Sat *sat, Clause clause) {
  FOR_EACH (literal, &clause)
    if (sat_value(sat, *literal) > 0)
      return true;
  return false;
}

// The scan resumes at the clause that was open last time, which mostly still is.
static bool is_skeleton_solution(Cooperation *cooperation) {
  int count = problem_clause_count(cooperation->problem), scanned = 0;
  while (scanned < count &&
         has_true_literal(cooperation->sat,
                          problem_clause(cooperation->problem, cooperation->open_clause))) {
    scanned++;
    cooperation->open_clause =
        cooperation->open_clause + 1 == count ? 0 : cooperation->open_clause + 1;
  }
  budget_spend(&cooperation->context->budget, scanned / 2);
  return scanned == count;
}

// Section 4.2.
void cooperation_before_decision(Cooperation *cooperation) {
  if (!cooperation->context->options->guided_sls || cooperation->solved_by)
    return;
  int64_t backtracks = (int64_t)(cooperation->sat->conflicts - cooperation->conflicts_seen);
  cooperation->conflicts_seen = cooperation->sat->conflicts;
  if (cooperation->difference_score <= cooperation->difference_threshold) {
    if (backtracks && !is_skeleton_solution(cooperation))
      cooperation->difference_score += backtracks;
  } else if (may_search(cooperation, cooperation->guided_ticks) &&
             is_skeleton_solution(cooperation)) {
    guided_search(cooperation);
  }
}

typedef enum { ALL_TRUE, ALL_FALSE, RANDOM, REVERSED, UNCHANGED, FROM_SLS } Rephasing;

static bool new_phase(Cooperation *cooperation, Rephasing kind, int boolean) {
  if (kind == FROM_SLS && boolean < cooperation->sls_phases.count)
    return cooperation->sls_phases.items[boolean];
  if (kind == FROM_SLS || kind == RANDOM)
    return random_below(&cooperation->context->random, 2);
  return kind == REVERSED ? cooperation->sat->phases.items[boolean] < 0 : kind == ALL_TRUE;
}

// Section 5.1, Table 1.
static void rephase(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  Random *random = &cooperation->context->random;
  Rephasing kind = random_below(random, 100) < options->sls_phase_percent
                       ? FROM_SLS
                       : (Rephasing)random_below(random, FROM_SLS);
  if (kind == UNCHANGED ||
      (kind == FROM_SLS && !(options->sls_rephase && cooperation->sls_phases.count)))
    return;
  for (int boolean = 1; boolean <= sat_boolean_count(cooperation->sat); boolean++)
    sat_set_phase(cooperation->sat, new_phase(cooperation, kind, boolean) ? boolean : -boolean);
  cooperation->context->statistics->rephases++;
  cooperation->context->statistics->sls_rephases += kind == FROM_SLS;
}

// Section 3.
static void independent_search(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  Statistics *statistics = cooperation->context->statistics;
  int64_t patience =
      options->sls_steps + cooperation->independent_calls++ * options->sls_steps_change;
  statistics->independent_sls_calls++;
  local_search_start(cooperation->search, NULL, NULL);
  run_search(cooperation, MIN(patience, options->sls_steps_maximum),
             &cooperation->independent_ticks, &statistics->independent_sls_seconds,
             "independent-sls");
  bump_by_conflict_frequency(cooperation);
  cooperation->independent_interval *= (uint64_t)options->sls_interval_factor;
  cooperation->next_independent =
      cooperation->sat->restart_count + cooperation->independent_interval;
}

void cooperation_at_restart(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  if (options->rephase)
    rephase(cooperation);
  if (options->independent_sls &&
      cooperation->sat->restart_count >= cooperation->next_independent &&
      may_search(cooperation, cooperation->independent_ticks))
    independent_search(cooperation);
  begin_run(cooperation);
}
