#include "hybrid/portfolio/portfolio.h"

#include "hybrid/portfolio/schedule.h"

#include <pthread.h>
#include <signal.h>

typedef struct {
  const Problem *problem;
  Plan plan;
  Options options;
  Statistics statistics;
  Context context;
  atomic_bool *is_over;
  Verdict verdict;
  pthread_t thread;
  bool is_started;
} Worker;

static Verdict run_plan(const Problem *problem, Plan plan, Context *context, atomic_bool *is_over) {
  Schedule schedule;
  schedule_init(&schedule, problem, plan, context);
  Verdict verdict = {.outcome = schedule_run(&schedule)};
  // A limit cuts steps short. A model is checked anyway, but nothing would catch a false
  // refutation.
  if (verdict.outcome == OUTCOME_UNSAT && context->budget.expiry)
    verdict.outcome = OUTCOME_PAUSED;
  if (verdict.outcome == OUTCOME_SAT || verdict.outcome == OUTCOME_UNSAT) {
    *is_over = true;
    verdict.engine = schedule.winner->name;
  }
  if (verdict.outcome == OUTCOME_SAT)
    assignment_copy(&verdict.solution, schedule.winner->solution);
  schedule_free(&schedule);
  return verdict;
}

static void *run_in_thread(void *argument) {
  Worker *worker = argument;
  worker->verdict = run_plan(worker->problem, worker->plan, &worker->context, worker->is_over);
  flint_cleanup();
  return NULL;
}

// A thread that the system refuses is done without. Signals stay with the caller's thread.
static void start(Worker *worker, const Context *context, int number) {
  Limits limits = context->budget.limits;
  limits.report = NULL;
  worker->plan = plan_of_thread(worker->problem, context->options, number);
  worker->options = *context->options;
  // Two threads that share a plan share its seed.
  worker->options.seed += worker->plan.count > 1 ? number / 2 : number;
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

Verdict portfolio_solve(const Problem *problem, Context *context) {
  int count = (int)context->options->threads;
  atomic_bool is_over = false;
  if (count == 1)
    return run_plan(problem, plan_for(problem, context->options), context, &is_over);
  Worker *workers = ALLOCATE(Worker, count);
  context->budget.limits.is_over = &is_over;
  for (int i = 1; i < count; i++) {
    workers[i] = (Worker){.problem = problem, .is_over = &is_over};
    start(&workers[i], context, i);
  }
  Plan own = workers[1].is_started ? plan_of_thread(problem, context->options, 0)
                                   : plan_for(problem, context->options);
  Verdict verdict = run_plan(problem, own, context, &is_over);
  for (int i = 1; i < count; i++)
    finish(&workers[i], context, &verdict);
  context->budget.limits.is_over = NULL;
  // Being stopped by another thread's answer does not end the check.
  if (verdict.engine)
    context->budget.expiry = EXPIRY_NONE;
  free(workers);
  return verdict;
}
