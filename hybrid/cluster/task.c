#include "hybrid/cluster/task.h"

#include "hybrid/cluster/proposal.h"

// The budget of a task grows with the size of the problem, so that loading alone does not use it
// up.
enum { LITERALS_PER_BUDGET = 100000 };
static const double MOST_TICKS = 1e18;

static uint64_t pause_of(const ClusterTask *task, const Problem *problem, const Budget *budget) {
  double ticks = (double)task->ticks * (1 + (double)problem->literals.count / LITERALS_PER_BUDGET);
  return task->ticks ? budget->ticks + (uint64_t)MIN(ticks, MOST_TICKS) : budget->pause_at;
}

static void exchange(void *client) {
  relay_exchange(client);
}

static Verdict run_with_relay(Portfolio *portfolio, Relay *relay) {
  Schedule *schedule = portfolio->schedules.items;
  Context *context = schedule->context;
  const Problem *problem = schedule->problem;
  // Under a cube, the splitting tree of the plan breaks the symmetries itself.
  if (!problem_is_linear(problem) && !context->task->ticks)
    relay_break_symmetries(relay);
  if (relay->post.receive_parcel) {
    schedule->pool = relay->port.pool;
    schedule->after_turn = exchange;
    schedule->client = relay;
  }
  Budget *budget = &context->budget;
  uint64_t pause_at = budget_pause_at(budget, pause_of(context->task, problem, budget));
  Verdict verdict = portfolio_run(portfolio);
  budget->pause_at = pause_at;
  return verdict;
}

// With an open power the problem has more solutions than the input, and the one that symmetry
// breaking keeps may be none of the input's.
static Post post_of(const Simplified *simplified) {
  const Context *context = simplified->context;
  Post post = context->options->sharing ? context->task->post : (Post){0};
  if (simplified->open_powers.count)
    post.send_fact = NULL;
  return post;
}

static Verdict search(const Problem *problem, const Simplified *simplified,
                      Vocabulary *vocabulary) {
  Context *context = simplified->context;
  Pool pool;
  Crew crew;
  Portfolio portfolio;
  pool_init(&pool, problem);
  crew_init(&crew, context, false);
  portfolio_init(&portfolio, problem, &pool, &crew, context->task->seat);
  Relay relay = relay_new(post_of(simplified), pool_open_port(&pool, context, problem), vocabulary,
                          MOST_ENTRIES * context->task->seat.count);
  Verdict verdict = run_with_relay(&portfolio, &relay);
  portfolio_free(&portfolio);
  crew_free(&crew);
  relay_free(&relay);
  pool_free(&pool);
  return verdict;
}

Verdict cluster_task_solve(const ClauseForm *form, const Simplified *simplified) {
  Context *context = simplified->context;
  const ClusterTask *task = context->task;
  Vocabulary vocabulary;
  vocabulary_init(&vocabulary, form, simplified->terms, task->term_count);
  Verdict verdict = search(&form->problem, simplified, &vocabulary);
  if (task->ticks && !verdict.engine && !budget_expired(&context->budget) &&
      !propose_split(&vocabulary, context, task->propose, task->client))
    verdict = (Verdict){.outcome = OUTCOME_UNSAT, .engine = "split"};
  vocabulary_free(&vocabulary);
  return verdict;
}
