#include "hybrid/portfolio/schedule.h"

// A pause costs CDCL(T) a restart, so slices grow with the work done.
enum { SHORTEST_SLICE = 200000, LONGEST_SLICE = 100000000 };

void schedule_init(Schedule *schedule, const Problem *problem, Plan plan, Context *context) {
  *schedule = (Schedule){.problem = problem, .context = context};
  for (int i = 0; i < plan.count; i++)
    VECTOR_PUSH(&schedule->slots, (Slot){.lane = plan.items[i],
                                         .has_given_up = !plan.items[i].share,
                                         .random = {context->random.state + ((uint64_t)i << 32)}});
}

static void retire(Slot *slot) {
  if (slot->engine)
    slot->engine->destroy(slot->engine);
  slot->engine = NULL;
  slot->has_given_up = true;
}

void schedule_free(Schedule *schedule) {
  FOR_EACH (slot, &schedule->slots)
    retire(slot);
  VECTOR_FREE(&schedule->slots);
}

static Slot *furthest_behind(const Schedule *schedule) {
  Slot *best = NULL;
  FOR_EACH (slot, &schedule->slots)
    if (!slot->has_given_up && (!best || slot->ticks / (uint64_t)slot->lane.share <
                                             best->ticks / (uint64_t)best->lane.share))
      best = slot;
  return best;
}

// The local search inside the hybrid loop has timers of its own.
static double seconds_outside_local_search(const Statistics *statistics) {
  return clock_seconds() - statistics->guided_sls_seconds - statistics->independent_sls_seconds;
}

static Outcome run_slice(Schedule *schedule, Slot *slot) {
  Context *context = schedule->context;
  uint64_t slice = SHORTEST_SLICE * (uint64_t)slot->lane.share + slot->ticks / 4;
  double start = seconds_outside_local_search(context->statistics);
  if (!slot->engine)
    slot->engine = slot->lane.create(schedule->problem, context);
  context->budget.pause_at =
      context->budget.ticks +
      (schedule->slots.count == 1 ? LONGEST_SLICE : MIN(slice, LONGEST_SLICE));
  // An engine that was made while the budget expired may have only a part of the problem.
  if (budget_expired(&context->budget))
    return OUTCOME_PAUSED;
  if (!slot->engine)
    return OUTCOME_GAVE_UP;
  Outcome outcome = slot->engine->run(slot->engine);
  double seconds = seconds_outside_local_search(context->statistics) - start;
  *slot->engine->seconds += seconds;
  return outcome;
}

static Outcome take_turn(Schedule *schedule, Slot *slot) {
  Budget *budget = &schedule->context->budget;
  budget_count_from(budget, slot->ticks);
  SWAP(schedule->context->random, slot->random);
  Outcome outcome = run_slice(schedule, slot);
  SWAP(schedule->context->random, slot->random);
  slot->ticks = budget->ticks;
  budget_count_from(budget, budget->ticks + budget->other_ticks);
  return outcome;
}

Outcome schedule_run(Schedule *schedule) {
  while (!budget_expired(&schedule->context->budget)) {
    Slot *slot = furthest_behind(schedule);
    if (!slot)
      return OUTCOME_GAVE_UP;
    Outcome outcome = take_turn(schedule, slot);
    schedule->winner = slot->engine;
    if (outcome == OUTCOME_SAT || outcome == OUTCOME_UNSAT)
      return outcome;
    if (outcome == OUTCOME_GAVE_UP)
      retire(slot);
  }
  return OUTCOME_PAUSED;
}
