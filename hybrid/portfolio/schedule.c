#include "hybrid/portfolio/schedule.h"

#include "core/problem/refinement.h"
#include "hybrid/engines/catalogue.h"

// A pause costs CDCL(T) a restart, so slices grow with the work done.
enum { SHORTEST_SLICE = 200000, LONGEST_SLICE = 100000000 };
// Workers exchange clauses and dividers only between slices, so their slices stay short.
enum { LONGEST_SLICE_OF_WORKERS = 2000000 };
enum { HIGHEST_CHARGE = 8 };
enum { TICKS_PER_RELOADED_LITERAL = 100 };
// An engine is made anew once it has derived more memory than it is allowed. The allowance grows
// with each renewal, so that any refutation fits in the end.
enum { FIRST_DERIVED_BYTES = 32 << 20, BYTES_PER_RENEWAL = 2 << 20 };

void schedule_init(Schedule *schedule, const Problem *problem, Plan plan, Context *context) {
  *schedule =
      (Schedule){.problem = problem, .context = context, .follows_progress = plan.follows_progress};
  for (int i = 0; i < plan.count; i++) {
    int stream = i + MOST_ENTRIES * plan.items[i].seat.rank;
    VECTOR_PUSH(&schedule->members,
                (Member){.entry = plan.items[i],
                         .has_given_up = !plan.items[i].share,
                         .allowed_bytes = FIRST_DERIVED_BYTES,
                         .random = {context->random.state + ((uint64_t)stream << 32)}});
  }
}

static void drop_engine(Member *member) {
  if (member->engine && member->engine->destroy)
    member->engine->destroy(member->engine);
  member->engine = NULL;
}

static void retire(Member *member) {
  drop_engine(member);
  if (member->refined)
    problem_free(member->refined);
  free(member->refined);
  member->refined = NULL;
  member->has_given_up = true;
}

static const Problem *problem_of(const Schedule *schedule, const Member *member) {
  return member->refined ? member->refined : schedule->problem;
}

// Says whether the engine's solution breaks the meaning of an application. It then gets the lemmas
// against that, and goes on from there with the short clauses of the pool, or gives up without any.
static bool refine_if_broken(Schedule *schedule, Member *member) {
  const Problem *problem = problem_of(schedule, member);
  Budget *budget = &schedule->context->budget, rest = budget_for_model(budget);
  if (!problem->applications.count ||
      assignment_obeys_applications(member->engine->solution, problem, &rest))
    return false;
  if (budget_expired(budget)) {
    drop_engine(member);
    return true;
  }
  Assignment solution;
  assignment_copy(&solution, member->engine->solution);
  drop_engine(member);
  if (!member->refined) {
    member->refined = ALLOCATE(Problem, 1);
    problem_copy(member->refined, problem);
  }
  bool has_lemmas = problem_refine(member->refined, &solution, schedule->context);
  Port port = pool_open_port(schedule->pool, schedule->context, schedule->problem);
  if (!solution.irrationals.count)
    port_publish_incumbent(&port, &solution);
  member->charged += TICKS_PER_RELOADED_LITERAL * (uint64_t)problem->literals.count;
  assignment_free(&solution);
  if (!has_lemmas)
    retire(member);
  return true;
}

// Drops an engine that has outgrown its allowance. Its next turn makes it anew, and the pool gives
// it back the short clauses.
static void renew_if_bloated(Member *member) {
  const Engine *engine = member->engine;
  if (!engine || !engine->derived_bytes || engine->derived_bytes(engine) <= member->allowed_bytes)
    return;
  drop_engine(member);
  member->allowed_bytes += BYTES_PER_RENEWAL;
}

void schedule_free(Schedule *schedule) {
  FOR_EACH (member, &schedule->members)
    retire(member);
  VECTOR_FREE(&schedule->members);
}

static int64_t virtual_time(const Member *member) {
  return member->entry.delay + (int64_t)(member->charged / (uint64_t)member->entry.share);
}

static Member *furthest_behind(const Schedule *schedule) {
  Member *best = NULL;
  FOR_EACH (member, &schedule->members)
    if (!member->has_given_up && (!best || virtual_time(member) < virtual_time(best)))
      best = member;
  return best;
}

// The time that no timer has counted. An engine is charged only that, since what runs inside it may
// have a timer of its own.
static double uncounted_seconds(const Statistics *statistics) {
  return clock_seconds() - statistics_seconds(statistics);
}

static uint64_t slice_of(const Schedule *schedule, const Member *member) {
  bool is_alone = schedule->context->options->threads == 1 && member->entry.seat.count <= 1;
  if (schedule->members.count == 1 && !schedule->pool)
    return LONGEST_SLICE;
  return MIN(SHORTEST_SLICE * (uint64_t)member->entry.share + member->ticks / 4,
             is_alone ? LONGEST_SLICE : LONGEST_SLICE_OF_WORKERS);
}

static Outcome run_slice(Schedule *schedule, Member *member, uint64_t ticks) {
  Context *context = schedule->context;
  double start = uncounted_seconds(context->statistics);
  if (!member->engine)
    member->engine = engine_new(member->entry.engine, problem_of(schedule, member), context);
  context->budget.pause_at = context->budget.ticks + ticks;
  // An engine that was made while the budget expired may have only a part of the problem.
  if (budget_expired(&context->budget))
    return OUTCOME_PAUSED;
  if (!member->engine)
    return OUTCOME_GAVE_UP;
  if (!member->engine->port.pool)
    member->engine->port = pool_open_port(schedule->pool, context, problem_of(schedule, member));
  member->engine->seat = member->entry.seat;
  Outcome outcome = member->engine->run(member->engine);
  double seconds = uncounted_seconds(context->statistics) - start;
  *member->engine->seconds += seconds;
  return outcome;
}

static uint64_t progress_of(const Member *member) {
  return member->engine ? member->engine->progress : 0;
}

// An engine that has run n times as long as it took to make its last progress pays n times for each
// tick, up to a limit. The rule has no unit of time, so it acts alike in short and in long runs. An
// engine that has never advanced keeps its share.
static void charge(Member *member, uint64_t ticks, bool has_advanced) {
  member->ticks += ticks;
  if (has_advanced)
    member->advanced_at = member->ticks;
  uint64_t rate = member->advanced_at ? member->ticks / member->advanced_at : 1;
  member->charged += ticks * MIN(rate, HIGHEST_CHARGE);
}

static Outcome take_turn(Schedule *schedule, Member *member) {
  uint64_t progress = progress_of(member);
  Budget *budget = &schedule->context->budget;
  uint64_t outer_ticks = budget->ticks, outer_pause = budget->pause_at;
  budget_count_from(budget, member->ticks);
  SWAP(schedule->context->random, member->random);
  Outcome outcome =
      run_slice(schedule, member, MIN(slice_of(schedule, member), outer_pause - outer_ticks));
  SWAP(schedule->context->random, member->random);
  outer_ticks += budget->ticks - member->ticks;
  charge(member, budget->ticks - member->ticks,
         schedule->follows_progress && progress_of(member) > progress);
  budget_count_from(budget, outer_ticks);
  budget->pause_at = outer_pause;
  return outcome;
}

Outcome schedule_run(Schedule *schedule) {
  while (!budget_wants_pause(&schedule->context->budget)) {
    Member *member = furthest_behind(schedule);
    if (!member)
      return OUTCOME_GAVE_UP;
    Outcome outcome = budget_guard(&schedule->context->budget, take_turn(schedule, member));
    if (outcome == OUTCOME_SAT && refine_if_broken(schedule, member))
      continue;
    schedule->winner = member->engine;
    if (outcome == OUTCOME_SAT || outcome == OUTCOME_UNSAT)
      return outcome;
    if (outcome == OUTCOME_GAVE_UP)
      retire(member);
    renew_if_bloated(member);
    if (schedule->after_turn)
      schedule->after_turn(schedule->client);
  }
  return OUTCOME_PAUSED;
}
