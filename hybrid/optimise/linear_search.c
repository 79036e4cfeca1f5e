#include "hybrid/optimise/linear_search.h"

#include "theory/arithmetic/ordered_bounds.h"

// MCSat on a conjunction sees the problem's literals, and not the caps.
static const Assignment *accept_under_caps(void *client, const Assignment *candidate) {
  const LinearSearch *search = client;
  FOR_EACH (cap, &search->caps)
    if (extended_compare((Extended){.value = assignment_value(candidate, cap->variable)},
                         cap->limit) >= 0)
      return NULL;
  return candidate;
}

void linear_search_init(LinearSearch *search, const Problem *problem, LoopStyle style,
                        Context *context) {
  *search = (LinearSearch){0};
  style.hooks.accept = accept_under_caps;
  style.client = search;
  loop_init(&search->loop, problem, context, style);
}

void linear_search_free(LinearSearch *search) {
  loop_free(&search->loop);
  search_step_free(&search->step);
  cores_free(&search->cores);
  VECTOR_FREE(&search->caps);
  VECTOR_FREE(&search->assumptions);
}

void linear_search_aim(LinearSearch *search, Target *target) {
  search_step_free(&search->step);
  cores_free(&search->cores);
  search->target = target;
  search->step = (SearchStep){0};
  search->ticks = 0;
  cores_init(&search->cores, &search->loop.arithmetic.lra, target);
}

bool linear_search_applies(const LinearSearch *search, const ObjectiveBounds *settled) {
  FOR_EACH (cap, settled)
    if (cap->limit.value.root)
      return false;
  return !search->target->ends[UPPER].value.root;
}

static void assume_cap(LinearSearch *search, ObjectiveBound cap) {
  LraSolver *lra = &search->loop.arithmetic.lra;
  if (cap.limit.infinity)
    return;
  Literal literal =
      side_sign(cap_side(cap)) * lra_bound(lra, cap.variable, cap_side(cap), cap.limit.value.value);
  lra_enforce(lra, literal);
  VECTOR_PUSH(&search->caps, cap);
  VECTOR_PUSH(&search->assumptions, literal);
}

static Outcome search_under(LinearSearch *search, const ObjectiveBounds *settled, Extended limit) {
  IntVector *assumptions = &search->assumptions;
  assumptions->count = search->caps.count = 0;
  FOR_EACH (cap, settled)
    assume_cap(search, *cap);
  assume_cap(search, (ObjectiveBound){search->target->variable, limit});
  cores_assume(&search->cores, assumptions);
  const Budget *budget = &search->loop.sat.context->budget;
  uint64_t start = budget->ticks;
  Outcome outcome = loop_run(&search->loop, (Clause){assumptions->items, assumptions->count});
  search->ticks += budget->ticks - start;
  // A limit may have cut a step short.
  return outcome == OUTCOME_UNSAT && budget->expiry ? OUTCOME_PAUSED : outcome;
}

// The cores hold only of solutions below the upper end, so their bound may pass that.
static Outcome run_cores(LinearSearch *search, const ObjectiveBounds *settled) {
  Extended *ends = search->target->ends;
  Outcome outcome = search_under(search, settled, ends[UPPER]);
  if (outcome == OUTCOME_SAT)
    cores_admit_lighter(&search->cores);
  if (outcome != OUTCOME_UNSAT)
    return outcome;
  bool has_core = cores_relax(&search->cores);
  Extended bound = {.value = real_of(search->cores.bound)};
  if (!has_core || extended_compare(bound, ends[UPPER]) > 0)
    bound = ends[UPPER];
  if (extended_compare(bound, ends[LOWER]) > 0)
    extended_set(&ends[LOWER], bound);
  return outcome;
}

Outcome linear_search_run(LinearSearch *search, const ObjectiveBounds *settled) {
  if (search->target->penalties.count)
    return run_cores(search, settled);
  uint64_t start = search->ticks;
  search_step_update(&search->step, search->target, false, &search->loop.sat.context->budget);
  Outcome outcome = search_under(search, settled, search->step.limit);
  search_step_record(&search->step, search->target, outcome, search->ticks - start, search->ticks);
  return outcome;
}
