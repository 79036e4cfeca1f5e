#include "hybrid/schedule.h"

// A pause costs CDCL(T) a restart, so slices grow with the work done.
enum { SHORTEST_SLICE = 200000, LONGEST_SLICE = 100000000 };

void schedule_init(Schedule *schedule, const Problem *problem, Plan plan, Context *context) {
  *schedule = (Schedule){.problem = problem, .context = context};
  FOR_EACH (lane, &plan)
    VECTOR_PUSH(&schedule->slots, (Slot){.lane = *lane});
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

static Slot *furthest_behind(const Schedule *schedule, int *running) {
  Slot *best = NULL;
  FOR_EACH (slot, &schedule->slots) {
    if (slot->has_given_up)
      continue;
    ++*running;
    if (!best ||
        slot->ticks / (uint64_t)slot->lane.share < best->ticks / (uint64_t)best->lane.share)
      best = slot;
  }
  return best;
}

static Outcome take_turn(Schedule *schedule, Slot *slot, bool is_alone) {
  Budget *budget = &schedule->context->budget;
  uint64_t start = budget->ticks,
           slice = SHORTEST_SLICE * (uint64_t)slot->lane.share + slot->ticks / 4;
  if (!slot->engine)
    slot->engine = slot->lane.create(schedule->problem, schedule->context);
  budget->pause_at = budget->ticks + (is_alone ? LONGEST_SLICE : MIN(slice, LONGEST_SLICE));
  // An engine that was made while the budget expired may have only a part of the problem.
  if (budget_expired(budget))
    return OUTCOME_PAUSED;
  Outcome outcome = slot->engine ? slot->engine->run(slot->engine) : OUTCOME_GAVE_UP;
  slot->ticks += budget->ticks - start;
  return outcome;
}

Outcome schedule_run(Schedule *schedule) {
  while (!budget_expired(&schedule->context->budget)) {
    int running = 0;
    Slot *slot = furthest_behind(schedule, &running);
    if (!slot)
      return OUTCOME_GAVE_UP;
    Outcome outcome = take_turn(schedule, slot, running == 1);
    schedule->winner = slot->engine;
    if (outcome == OUTCOME_SAT || outcome == OUTCOME_UNSAT)
      return outcome;
    if (outcome == OUTCOME_GAVE_UP)
      retire(slot);
  }
  return OUTCOME_PAUSED;
}
