#include "hybrid/portfolio/portfolio.h"

#include "core/numbers/flint_cache.h"
#include "hybrid/split/split_engine.h"

#include <pthread.h>
#include <signal.h>

// What all threads of a check have in common.
typedef struct {
  const Problem *problem;
  Pool pool;
  Tree tree;
  atomic_bool is_over;
} Common;

typedef struct {
  Common *common;
  Plan plan;
  Options options;
  Statistics statistics;
  Context context;
  Verdict verdict;
  pthread_t thread;
  bool is_started;
} Worker;

void portfolio_schedule(Schedule *schedule, const Problem *problem, Plan plan, Pool *pool,
                        Tree *tree, Context *context) {
  schedule_init(schedule, problem, plan, context);
  if (context->options->sharing && (plan.count > 1 || context->options->threads > 1))
    schedule->pool = pool;
  FOR_EACH (member, &schedule->members) {
    if (member->entry.engine != ENGINE_SPLIT)
      continue;
    // The tree turns the problem back into terms, in which every function is uninterpreted.
    if (problem_is_uninterpreted(problem))
      member->engine = split_engine_new(problem, context, tree);
    else
      member->has_given_up = true;
  }
}

Verdict portfolio_run(Schedule *schedule) {
  Verdict verdict = {.outcome = schedule_run(schedule)};
  if (verdict.outcome == OUTCOME_SAT || verdict.outcome == OUTCOME_UNSAT)
    verdict.engine = schedule->winner->name;
  if (verdict.outcome == OUTCOME_SAT)
    assignment_copy(&verdict.solution, schedule->winner->solution);
  return verdict;
}

static Verdict run_plan(Common *common, Plan plan, Context *context) {
  Schedule schedule;
  portfolio_schedule(&schedule, common->problem, plan, &common->pool, &common->tree, context);
  Verdict verdict = portfolio_run(&schedule);
  if (verdict.engine)
    common->is_over = true;
  schedule_free(&schedule);
  return verdict;
}

static void *run_in_thread(void *argument) {
  Worker *worker = argument;
  flint_clean_up_at_thread_exit();
  worker->verdict = run_plan(worker->common, worker->plan, &worker->context);
  return NULL;
}

// Starts a worker's thread. If the system refuses it, the check goes on without that worker. The
// thread blocks signals, so that the caller's thread gets them.
static void start(Worker *worker, const Context *context, int number) {
  Limits limits = context->budget.limits;
  limits.report = NULL;
  limits.table = NULL;
  worker->plan = plan_of_thread(worker->common->problem, context->options, number);
  worker->options = *context->options;
  // Threads that divide one plan run different engines, so they keep the seed. Threads that all run
  // the same single engine need seeds of their own.
  worker->options.seed += worker->plan.count > 1 ? 0 : number;
  worker->context = context_start(&worker->options, &worker->statistics, limits);
  sigset_t blocked, previous;
  sigfillset(&blocked);
  pthread_sigmask(SIG_SETMASK, &blocked, &previous);
  worker->is_started = pthread_create(&worker->thread, NULL, run_in_thread, worker) == 0;
  pthread_sigmask(SIG_SETMASK, &previous, NULL);
}

static void finish(Worker *worker, Context *context, Verdict *verdict) {
  if (!worker->is_started)
    return;
  pthread_join(worker->thread, NULL);
  statistics_add(context->statistics, &worker->statistics);
  if (!verdict->engine && worker->verdict.outcome != OUTCOME_GAVE_UP) {
    SWAP(*verdict, worker->verdict);
    context->budget.expiry = worker->context.budget.expiry;
  }
  assignment_free(&worker->verdict.solution);
}

static Verdict run_threads(Common *common, Context *context) {
  int count = (int)context->options->threads;
  Worker *workers = ALLOCATE(Worker, count);
  context->budget.limits.is_over = &common->is_over;
  for (int i = 1; i < count; i++) {
    workers[i].common = common;
    start(&workers[i], context, i);
  }
  Plan own = workers[1].is_started ? plan_of_thread(common->problem, context->options, 0)
                                   : plan_for(common->problem, context->options);
  Verdict verdict = run_plan(common, own, context);
  for (int i = 1; i < count; i++)
    finish(&workers[i], context, &verdict);
  context->budget.limits.is_over = NULL;
  // Being stopped by another thread's answer does not end the check.
  if (verdict.engine)
    context->budget.expiry = EXPIRY_NONE;
  free(workers);
  return verdict;
}

Verdict portfolio_solve(const Problem *problem, Context *context) {
  Common common = {.problem = problem};
  pool_init(&common.pool, problem);
  tree_init(&common.tree);
  Verdict verdict = context->options->threads == 1
                        ? run_plan(&common, plan_for(problem, context->options), context)
                        : run_threads(&common, context);
  tree_free(&common.tree);
  pool_free(&common.pool);
  return verdict;
}
