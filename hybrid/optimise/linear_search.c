#include "hybrid/optimise/linear_search.h"

// A solution from MCSat satisfies the problem's literals, but need not keep to the assumed bounds.
static bool is_within_bounds(void *client, const Assignment *solution) {
  const LinearSearch *search = client;
  FOR_EACH (bound, &search->assumed)
    if (extended_compare((Extended){.value = assignment_value(solution, bound->variable)},
                         bound->limit) >= 0)
      return false;
  return true;
}

static void assume_bound(LinearSearch *search, ObjectiveBound bound) {
  if (bound.limit.infinity)
    return;
  VECTOR_PUSH(&search->assumed, bound);
  cdclt_assume(search->solver, cdclt_bound(search->solver, bound.variable, UPPER,
                                           bound.limit.value.value, !bound.limit.epsilon));
}

static Outcome search_under(LinearSearch *search, Extended limit) {
  search->assumed.count = 0;
  FOR_EACH (bound, search->settled)
    assume_bound(search, *bound);
  assume_bound(search, (ObjectiveBound){search->target->variable, limit});
  cores_assume(&search->cores);
  uint64_t start = search->context->budget.ticks;
  Outcome outcome = cdclt_run(search->solver);
  search->ticks += search->context->budget.ticks - start;
  search->engine.solution = cdclt_model(search->solver);
  return outcome;
}

// The cores hold only of solutions below the upper end, so their bound may pass that.
static Outcome run_cores(LinearSearch *search) {
  Extended *ends = search->target->ends;
  Outcome outcome = search_under(search, ends[UPPER]);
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

static bool has_irrational_bound(const LinearSearch *search) {
  FOR_EACH (bound, search->settled)
    if (bound->limit.value.root)
      return true;
  return search->target->ends[UPPER].value.root != NULL;
}

static Outcome run(Engine *engine) {
  LinearSearch *search = (LinearSearch *)engine;
  if (has_irrational_bound(search))
    return OUTCOME_GAVE_UP;
  if (search->target->penalties.count)
    return run_cores(search);
  uint64_t start = search->ticks;
  search_step_update(&search->step, search->target, false, &search->context->budget);
  Outcome outcome = search_under(search, search->step.limit);
  search_step_record(&search->step, search->target, outcome, search->ticks - start, search->ticks);
  return outcome;
}

void linear_search_init(LinearSearch *search, const Problem *problem,
                        const ObjectiveBounds *settled, Context *context) {
  *search = (LinearSearch){
      .engine = {.run = run, .name = "cdclt", .seconds = &context->statistics->cdclt_seconds},
      .context = context,
      .solver = cdclt_new(problem, context, cdclt_settings_for(problem, ENFORCE_NEEDED)),
      .settled = settled};
  cdclt_set_hooks(search->solver, (CdcltHooks){.accept = is_within_bounds, .client = search});
}

void linear_search_free(LinearSearch *search) {
  cdclt_delete(search->solver);
  search_step_free(&search->step);
  cores_free(&search->cores);
  VECTOR_FREE(&search->assumed);
}

void linear_search_aim(LinearSearch *search, Target *target) {
  search_step_free(&search->step);
  cores_free(&search->cores);
  search->target = target;
  search->step = (SearchStep){0};
  search->ticks = 0;
  cores_init(&search->cores, search->solver, &search->context->budget, target);
}
