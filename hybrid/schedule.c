#include "hybrid/schedule.h"

// A pause costs CDCL(T) a restart, so slices grow with the work done.
enum { SHORTEST_SLICE = 1000000, LONGEST_SLICE = 100000000 };

static void add(Schedule *schedule, Engine *engine, int share) {
  VECTOR_PUSH(&schedule->slots, (Slot){.engine = engine, .share = share});
}

static bool is_non_linear(const Problem *problem) {
  FOR_EACH(monomial, &problem->monomials)
    if (monomial->factors.count)
      return true;
  return false;
}

void schedule_init(Schedule *schedule, const Problem *problem, Context *context) {
  *schedule = (Schedule){.context = context};
  switch ((EngineChoice)context->options->engine) {
  case ENGINE_AUTO:
    add(schedule, cdclt_engine_new(problem, context, is_non_linear(problem)), 1);
    break;
  case ENGINE_HYBRID:
    add(schedule, cdclt_engine_new(problem, context, true), 1);
    break;
  case ENGINE_CDCLT:
    add(schedule, cdclt_engine_new(problem, context, false), 1);
    break;
  case ENGINE_MCSAT:
    add(schedule, mcsat_engine_new(problem, context), 1);
    break;
  case ENGINE_BLAST:
    add(schedule, blast_engine_new(problem, context), 1);
    break;
  case ENGINE_SLS:
    add(schedule, sls_engine_new(problem, context), 1);
    break;
  }
}

void schedule_free(Schedule *schedule) {
  FOR_EACH(slot, &schedule->slots)
    if (slot->engine)
      slot->engine->destroy(slot->engine);
  VECTOR_FREE(&schedule->slots);
}

static Slot *furthest_behind(const Schedule *schedule, int *running) {
  Slot *best = NULL;
  FOR_EACH(slot, &schedule->slots) {
    if (!slot->engine)
      continue;
    ++*running;
    if (!best || slot->ticks / (uint64_t)slot->share < best->ticks / (uint64_t)best->share)
      best = slot;
  }
  return best;
}

Outcome schedule_step(Schedule *schedule) {
  int running = 0;
  Slot *slot = furthest_behind(schedule, &running);
  if (!slot)
    return OUTCOME_GAVE_UP;
  Budget *budget = &schedule->context->budget;
  uint64_t start = budget->ticks;
  budget->pause_at =
      start + (running == 1 ? LONGEST_SLICE : MIN(SHORTEST_SLICE + slot->ticks / 2, LONGEST_SLICE));
  Outcome outcome = slot->engine->run(slot->engine);
  slot->ticks += budget->ticks - start;
  if (outcome == OUTCOME_GAVE_UP) {
    slot->engine->destroy(slot->engine);
    slot->engine = NULL;
    return OUTCOME_PAUSED;
  }
  schedule->winner = slot->engine;
  return outcome;
}
