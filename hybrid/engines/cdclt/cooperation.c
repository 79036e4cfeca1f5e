#include "hybrid/engines/cdclt/cooperation.h"

#include "hybrid/engines/cdclt/conflict_frequency.h"

// Local search may spend ADVANCE_TICKS before its share of the work has earned it any. It runs for
// at least SLICE_TICKS at a time.
enum { ADVANCE_TICKS = 300000, SLICE_TICKS = 100000 };

// Outside the paper's schedule, guided search gets this percentage of the work of local search, and
// its calls are shorter by this factor.
enum { GUIDED_PERCENT = 25, GUIDED_SHORTENING = 50 };

static bool follows_paper(const Cooperation *cooperation) {
  return cooperation->context->options->sls_percent == 100;
}

// Guided search and rephasing find no further models beside the other engines of a plan, so they
// run only if the user has chosen this engine.
static bool has_all_parts(const Options *options) {
  return options->engine == ENGINE_HYBRID;
}

static void begin_run(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  cooperation->difference_score = 0;
  cooperation->difference_threshold = options->difference_threshold;
  cooperation->guided.patience = options->sls_steps;
}

bool cooperation_init(Cooperation *cooperation, Cdclt *solver, const Problem *problem,
                      Context *context, Port *port) {
  int guided_part = has_all_parts(context->options) ? GUIDED_PERCENT : 0;
  *cooperation =
      (Cooperation){.context = context,
                    .problem = problem,
                    .solver = solver,
                    .is_linear = problem_is_linear(problem),
                    .guided = {.name = "guided-sls",
                               .seconds = &context->statistics->guided_sls_seconds,
                               .part = guided_part},
                    .independent = {.name = "independent-sls",
                                    .seconds = &context->statistics->independent_sls_seconds,
                                    .part = 100 - guided_part},
                    .next_independent = 1,
                    .independent_interval = 1};
  if ((guided_part && !walker_init(&cooperation->guided.walker, problem, context, port)) ||
      !walker_init(&cooperation->independent.walker, problem, context, port)) {
    cooperation_free(cooperation);
    return false;
  }
  begin_run(cooperation);
  return true;
}

void cooperation_free(Cooperation *cooperation) {
  walker_free(&cooperation->guided.walker);
  walker_free(&cooperation->independent.walker);
  assignment_free(&cooperation->start);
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

static Outcome run_search(Cooperation *cooperation, Searcher *searcher, int64_t patience,
                          int64_t ticks) {
  Budget *budget = &cooperation->context->budget;
  uint64_t start = budget->ticks;
  double start_time = clock_seconds();
  uint64_t pause_at = budget_pause_at(budget, start + (uint64_t)ticks);
  Outcome outcome = walker_run(&searcher->walker, (uint64_t)patience);
  budget->pause_at = pause_at;
  if (outcome == OUTCOME_SAT)
    cooperation->solved_by = searcher;
  searcher->ticks += budget->ticks - start;
  *searcher->seconds += clock_seconds() - start_time;
  return outcome;
}

// Bumps the atoms that local search found hard (Section 5.2 of the paper).
static void bump_by_conflict_frequency(Cooperation *cooperation, const Searcher *searcher) {
  const Options *options = cooperation->context->options;
  if (!options->feedback || !options->conflict_frequency)
    return;
  bump_hard_atoms(cooperation->solver, cooperation->problem, searcher->walker.search,
                  options->frequency_weight);
  cooperation->context->statistics->conflict_frequency_bumps++;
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
  walker_start(&guided->walker, read_skeleton(cooperation), guided_start(cooperation));
  guided->ticks += cooperation->context->budget.ticks - start;
  int64_t patience =
      follows_paper(cooperation) ? guided->patience : 1 + guided->patience / GUIDED_SHORTENING;
  int64_t ticks =
      allowance(cooperation, guided) + 10 * (int64_t)ADVANCE_TICKS + (int64_t)guided->ticks;
  cooperation->has_phases |= run_search(cooperation, guided, patience, ticks) != OUTCOME_PAUSED;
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
  walker_start(&independent->walker, NULL,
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
  if (!cooperation->is_independent_paused)
    bump_by_conflict_frequency(cooperation, independent);
}

// A call that is cut short by the next has still found out which atoms are hard.
static void end_independent_search(Cooperation *cooperation) {
  if (cooperation->is_independent_paused)
    bump_by_conflict_frequency(cooperation, &cooperation->independent);
  cooperation->is_independent_paused = false;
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
  if (!has_all_parts(options) || !options->sls || !options->guided_sls || cooperation->solved_by)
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

// Whether a Boolean of the solver is a plain one of the problem.
static bool is_plain(const Cooperation *cooperation, int boolean) {
  int original = literal_boolean(cdclt_original(cooperation->solver, boolean));
  return original && cooperation->problem->atoms.items[original].relation == RELATION_NONE;
}

// The solver may have made atoms that local search does not know, and those get a random phase.
static bool new_phase(Cooperation *cooperation, Rephasing kind, int boolean) {
  Literal original = cdclt_original(cooperation->solver, boolean);
  if (kind == FROM_SLS && original)
    return cooperation->guided.walker.best.truths.items[literal_boolean(original)] ==
           (original > 0);
  if (kind == FROM_SLS || kind == RANDOM)
    return random_below(&cooperation->context->random, 2);
  return kind == REVERSED ? cdclt_is_saved_phase(cooperation->solver, -boolean) : kind == ALL_TRUE;
}

// Resets the phases, mostly to those of the latest guided call (Section 5.1 and Table 1 of the
// paper). Without the option `atom-phases` it leaves atoms to the simplex, whose values a forced
// phase would upset.
static void rephase(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  Random *random = &cooperation->context->random;
  Rephasing kind = random_below(random, 100) < options->sls_phase_percent
                       ? FROM_SLS
                       : (Rephasing)random_below(random, FROM_SLS);
  if (kind == UNCHANGED ||
      (kind == FROM_SLS && !(options->feedback && options->sls_rephase && cooperation->has_phases)))
    return;
  for (int boolean = 1; boolean <= cdclt_boolean_count(cooperation->solver); boolean++)
    if (options->atom_phases || is_plain(cooperation, boolean))
      cdclt_impose_phase(cooperation->solver,
                         new_phase(cooperation, kind, boolean) ? boolean : -boolean);
  cooperation->context->statistics->rephases++;
  cooperation->context->statistics->sls_rephases += kind == FROM_SLS;
}

void cooperation_at_restart(Cooperation *cooperation) {
  const Options *options = cooperation->context->options;
  if (has_all_parts(options) && options->rephase)
    rephase(cooperation);
  if (cdclt_restarts(cooperation->solver) >= cooperation->next_independent) {
    cooperation->independent_interval *= (uint64_t)options->sls_interval_factor;
    cooperation->next_independent =
        cdclt_restarts(cooperation->solver) + cooperation->independent_interval;
    end_independent_search(cooperation);
    if (may_search_independently(cooperation))
      independent_search(cooperation);
  }
  begin_run(cooperation);
}
