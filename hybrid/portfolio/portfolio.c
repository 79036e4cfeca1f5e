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
} Runner;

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
  Runner *runner = argument;
  runner->verdict = run_plan(runner->problem, runner->plan, &runner->context, runner->is_over);
  flint_cleanup();
  return NULL;
}

// A thread that the system refuses is done without. Signals stay with the caller's thread.
static void start(Runner *runner, const Context *context, int number) {
  Limits limits = context->budget.limits;
  limits.report = NULL;
  runner->plan = plan_of_thread(runner->problem, context->options, number);
  runner->options = *context->options;
  // Two threads that share a plan share its seed.
  runner->options.seed += runner->plan.count > 1 ? number / 2 : number;
  runner->context = context_start(&runner->options, &runner->statistics, limits);
  sigset_t blocked, previous;
  sigfillset(&blocked);
  pthread_sigmask(SIG_SETMASK, &blocked, &previous);
  runner->is_started = pthread_create(&runner->thread, NULL, run_in_thread, runner) == 0;
  pthread_sigmask(SIG_SETMASK, &previous, NULL);
}

static void finish(Runner *runner, Context *context, Verdict *verdict) {
  if (!runner->is_started)
    return;
  pthread_join(runner->thread, NULL);
  statistics_add(context->statistics, &runner->statistics);
  if (!verdict->engine && runner->verdict.outcome != OUTCOME_GAVE_UP) {
    SWAP(*verdict, runner->verdict);
    context->budget.expiry = runner->context.budget.expiry;
  }
  assignment_free(&runner->verdict.solution);
}

Verdict race(const Problem *problem, Context *context) {
  int count = (int)context->options->threads;
  atomic_bool is_over = false;
  if (count == 1)
    return run_plan(problem, plan_for(problem, context->options), context, &is_over);
  Runner *runners = ALLOCATE(Runner, count);
  context->budget.limits.is_over = &is_over;
  for (int i = 1; i < count; i++) {
    runners[i] = (Runner){.problem = problem, .is_over = &is_over};
    start(&runners[i], context, i);
  }
  Plan own = runners[1].is_started ? plan_of_thread(problem, context->options, 0)
                                   : plan_for(problem, context->options);
  Verdict verdict = run_plan(problem, own, context, &is_over);
  for (int i = 1; i < count; i++)
    finish(&runners[i], context, &verdict);
  context->budget.limits.is_over = NULL;
  // Being stopped by another thread's answer does not end the check.
  if (verdict.engine)
    context->budget.expiry = EXPIRY_NONE;
  free(runners);
  return verdict;
}
