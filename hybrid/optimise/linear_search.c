#include "hybrid/optimise/linear_search.h"

#include "hybrid/engines/cdclt/division.h"

// A solution from MCSat satisfies the problem's literals, but need not keep to the assumed bounds.
static bool is_within_bounds(void *client, const Assignment *solution) {
  const LinearSearch *search = client;
  FOR_EACH (bound, &search->assumed)
    if (extended_compare((Extended){.value = assignment_value(solution, bound->variable)},
                         bound->limit) >= 0)
      return false;
  return true;
}

// The rows of small domains help the simplex to refute a bound on the goal. Cores assume no such
// bound.
static Cdclt *solver_of(LinearSearch *search, int rank) {
  Replica *replica = &search->replicas.items[rank];
  if (replica->exchange.solver)
    return replica->exchange.solver;
  Context *context = search->crew->members.items[rank].context;
  CdcltSettings settings = cdclt_settings_for(search->problem, ENFORCE_NEEDED);
  settings.theories.is_without_domain_rows = search->method == BY_CORES;
  Cdclt *solver = cdclt_new(search->problem, context, settings);
  cdclt_set_hooks(solver, (CdcltHooks){.accept = is_within_bounds, .client = search});
  bool shares = search->replicas.count > 1 && context->options->sharing;
  replica->port = pool_open_port(shares ? &search->pool : NULL, context, search->problem);
  replica->exchange = exchange_of_whole(solver, &replica->port, search->problem);
  return solver;
}

static Outcome run_replica(void *client, int rank) {
  LinearSearch *search = client;
  Cdclt *solver = solver_of(search, rank);
  Exchange *exchange = &search->replicas.items[rank].exchange;
  if (budget_expired(&search->crew->members.items[rank].context->budget))
    return OUTCOME_PAUSED;
  exchange_read(exchange);
  IntVector bounds = {0};
  FOR_EACH (bound, &search->assumed)
    VECTOR_PUSH(&bounds, cdclt_bound(solver, bound->variable, UPPER, bound->limit.value.value,
                                     !bound->limit.epsilon));
  Outcome outcome;
  if (search->method == BY_CORES) {
    FOR_EACH (bound, &bounds)
      cdclt_assume(solver, *bound);
    cores_assume(&search->cores);
    outcome = cdclt_run(solver);
  } else {
    outcome =
        divided_search(exchange, (Seat){.rank = rank, .count = search->replicas.count}, &bounds);
  }
  exchange_publish(exchange);
  VECTOR_FREE(&bounds);
  return outcome;
}

static Outcome search_under(LinearSearch *search, Extended limit) {
  search->assumed.count = 0;
  FOR_EACH (bound, search->settled)
    VECTOR_PUSH(&search->assumed, *bound);
  if (!limit.infinity)
    VECTOR_PUSH(&search->assumed, (ObjectiveBound){search->target->variable, limit});
  uint64_t start = search->context->budget.ticks;
  const CrewMember *winner =
      search->method == BY_BOUNDS ? crew_run(search->crew, run_replica, search) : NULL;
  Outcome outcome = winner ? winner->outcome : run_replica(search, 0);
  search->ticks += search->context->budget.ticks - start;
  search->engine.solution =
      cdclt_model(solver_of(search, winner ? (int)(winner - search->crew->members.items) : 0));
  return outcome;
}

// The goal's value if penalties of this weight are paid. The caller clears it.
static Extended value_at(const Target *target, Rational weight) {
  Extended value = {.value = real_of(rational_copy(target->offset))};
  rational_add_product(&value.value.value, target->unit, weight);
  return value;
}

static bool is_improvement(const Target *target, const Assignment *solution) {
  Rational paid = {0};
  FOR_EACH (penalty, &target->penalties)
    if (!rational_equal(solution->values.items[penalty->variable], penalty->limit))
      rational_add(&paid, paid, penalty->weight);
  Extended value = value_at(target, paid);
  bool is_less = extended_compare(value, target->ends[UPPER]) < 0;
  real_clear(&value.value);
  rational_clear(&paid);
  return is_less;
}

// Says whether the bound of the cores is above the lower end, which it then becomes.
static bool raise_lower_end(LinearSearch *search) {
  Extended bound = value_at(search->target, search->cores.bound);
  bool is_higher = extended_compare(bound, search->target->ends[LOWER]) > 0;
  if (is_higher)
    extended_set(&search->target->ends[LOWER], bound);
  real_clear(&bound.value);
  return is_higher;
}

// Searches until the lower end rises or there is a better solution. The goal gets no upper bound,
// since its row would bring every soft literal into each core.
static Outcome run_cores(LinearSearch *search) {
  Extended *ends = search->target->ends;
  if (!search->cores.solver)
    cores_init(&search->cores, solver_of(search, 0), search->problem, search->target,
               &search->context->budget);
  while (!raise_lower_end(search)) {
    Outcome outcome = search_under(search, extended_infinity(1));
    if (outcome == OUTCOME_SAT) {
      cores_admit_lighter(&search->cores);
      if (is_improvement(search->target, search->engine.solution))
        return OUTCOME_SAT;
    } else if (outcome != OUTCOME_UNSAT) {
      return outcome;
    } else if (!cores_relax(&search->cores)) {
      extended_set(&ends[LOWER], ends[UPPER]);
      break;
    }
  }
  return OUTCOME_UNSAT;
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
  solver_of(search, 0);
  if (budget_expired(&search->context->budget))
    return OUTCOME_PAUSED;
  if (search->method == BY_CORES)
    return run_cores(search);
  uint64_t start = search->ticks;
  search_step_update(&search->step, search->target, false, &search->context->budget);
  Outcome outcome = search_under(search, search->step.limit);
  search_step_record(&search->step, search->target, outcome, search->ticks - start, search->ticks);
  return outcome;
}

void linear_search_init(LinearSearch *search, Method method, const Problem *problem,
                        const ObjectiveBounds *settled, Crew *crew) {
  Context *context = crew->members.items[0].context;
  *search = (LinearSearch){
      .engine = {.run = run, .name = "cdclt", .seconds = &context->statistics->cdclt_seconds},
      .context = context,
      .method = method,
      .problem = problem,
      .crew = crew,
      .settled = settled};
  pool_init(&search->pool, problem);
  VECTOR_EXTEND(&search->replicas, method == BY_BOUNDS ? crew->members.count : 1);
}

void linear_search_free(LinearSearch *search) {
  FOR_EACH (replica, &search->replicas) {
    cdclt_delete(replica->exchange.solver);
    exchange_free(&replica->exchange);
  }
  VECTOR_FREE(&search->replicas);
  pool_free(&search->pool);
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
  search->cores = (Cores){0};
}
