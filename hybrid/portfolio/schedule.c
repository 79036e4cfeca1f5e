#include "hybrid/portfolio/schedule.h"

#include "hybrid/engines/catalogue.h"

// A pause costs CDCL(T) a restart, so slices grow with the work done.
enum { SHORTEST_SLICE = 200000, LONGEST_SLICE = 100000000 };

void schedule_init(Schedule *schedule, const Problem *problem, Plan plan, Context *context) {
  *schedule = (Schedule){.problem = problem, .context = context};
  for (int i = 0; i < plan.count; i++)
    VECTOR_PUSH(&schedule->members,
                (Member){.entry = plan.items[i],
                         .has_given_up = !plan.items[i].share,
                         .random = {context->random.state + ((uint64_t)i << 32)}});
}

static void retire(Member *member) {
  if (member->engine)
    member->engine->destroy(member->engine);
  member->engine = NULL;
  member->has_given_up = true;
}

void schedule_free(Schedule *schedule) {
  FOR_EACH (member, &schedule->members)
    retire(member);
  VECTOR_FREE(&schedule->members);
}

static Member *furthest_behind(const Schedule *schedule) {
  Member *best = NULL;
  FOR_EACH (member, &schedule->members)
    if (!member->has_given_up && (!best || member->ticks / (uint64_t)member->entry.share <
                                               best->ticks / (uint64_t)best->entry.share))
      best = member;
  return best;
}

// The local search inside the hybrid loop has timers of its own.
static double seconds_outside_local_search(const Statistics *statistics) {
  return clock_seconds() - statistics->guided_sls_seconds - statistics->independent_sls_seconds;
}

static Outcome run_slice(Schedule *schedule, Member *member) {
  Context *context = schedule->context;
  uint64_t slice = SHORTEST_SLICE * (uint64_t)member->entry.share + member->ticks / 4;
  double start = seconds_outside_local_search(context->statistics);
  if (!member->engine)
    member->engine = engine_new(member->entry.engine, schedule->problem, context);
  context->budget.pause_at =
      context->budget.ticks +
      (schedule->members.count == 1 ? LONGEST_SLICE : MIN(slice, LONGEST_SLICE));
  // An engine that was made while the budget expired may have only a part of the problem.
  if (budget_expired(&context->budget))
    return OUTCOME_PAUSED;
  if (!member->engine)
    return OUTCOME_GAVE_UP;
  Outcome outcome = member->engine->run(member->engine);
  double seconds = seconds_outside_local_search(context->statistics) - start;
  *member->engine->seconds += seconds;
  return outcome;
}

static Outcome take_turn(Schedule *schedule, Member *member) {
  Budget *budget = &schedule->context->budget;
  budget_count_from(budget, member->ticks);
  SWAP(schedule->context->random, member->random);
  Outcome outcome = run_slice(schedule, member);
  SWAP(schedule->context->random, member->random);
  member->ticks = budget->ticks;
  budget_count_from(budget, budget->ticks + budget->other_ticks);
  return outcome;
}

Outcome schedule_run(Schedule *schedule) {
  while (!budget_expired(&schedule->context->budget)) {
    Member *member = furthest_behind(schedule);
    if (!member)
      return OUTCOME_GAVE_UP;
    Outcome outcome = take_turn(schedule, member);
    schedule->winner = member->engine;
    if (outcome == OUTCOME_SAT || outcome == OUTCOME_UNSAT)
      return outcome;
    if (outcome == OUTCOME_GAVE_UP)
      retire(member);
  }
  return OUTCOME_PAUSED;
}
