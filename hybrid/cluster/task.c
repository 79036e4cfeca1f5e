#include "hybrid/cluster/task.h"

#include "core/symmetry/symmetry.h"
#include "hybrid/cluster/proposal.h"

// The budget grows with the problem, so that loading it does not use that up.
enum { LITERALS_PER_BUDGET = 100000 };
static const double MOST_TICKS = 1e18;
// Every later task reads the facts, so only those go out that are worth it.
enum { MOST_FACTS = 2000, LONGEST_FACT = 2 };

// The task's own port to the pool of its engines.
typedef struct {
  const Post *post; // NULL unless it leads
  Port port;
  Vocabulary *vocabulary;
  int sent;
  Claims claims;
  IntVector terms;
} Relay;

static void send_fact(Relay *relay) {
  if (relay->post && relay->sent < MOST_FACTS && !relay->port.context->budget.expiry &&
      vocabulary_write(relay->vocabulary, &relay->claims, &relay->terms)) {
    relay->post->send(relay->post->client, &relay->terms);
    relay->sent++;
  }
}

// These go out whatever their length, since a cube has lost the symmetries of the whole.
static void exclude_image(void *client, const Claims *cube) {
  Relay *relay = client;
  relay->claims.count = 0;
  FOR_EACH (claim, cube)
    VECTOR_PUSH(&relay->claims, claim_negated(relay->port.problem, *claim));
  port_publish(&relay->port, &relay->claims);
  send_fact(relay);
}

static void exchange_clauses(void *client) {
  Relay *relay = client;
  while (port_receive(&relay->port, &relay->claims))
    if (relay->claims.count <= LONGEST_FACT)
      send_fact(relay);
  while (relay->post->receive(relay->post->client, &relay->terms))
    if (relay->terms.count && vocabulary_read(relay->vocabulary, &relay->terms, &relay->claims))
      port_publish(&relay->port, &relay->claims);
}

static uint64_t pause_of(const ClusterTask *task, const Problem *problem, const Budget *budget) {
  double ticks = (double)task->ticks * (1 + (double)problem->literals.count / LITERALS_PER_BUDGET);
  return task->ticks ? budget->ticks + (uint64_t)MIN(ticks, MOST_TICKS) : budget->pause_at;
}

static Verdict run_with_relay(Schedule *schedule, Relay *relay) {
  Context *context = schedule->context;
  const Problem *problem = schedule->problem;
  // Under a cube, the whole plan has a tree, which does this.
  if (!problem_is_linear(problem) && (relay->post || context->task->part != PART_ALL))
    exclude_symmetric_cubes(problem, context, exclude_image, relay);
  if (relay->post) {
    schedule->pool = relay->port.pool;
    schedule->after_turn = exchange_clauses;
    schedule->client = relay;
  }
  Budget *budget = &context->budget;
  uint64_t pause_at = budget_pause_at(budget, pause_of(context->task, problem, budget));
  Verdict verdict = portfolio_run(schedule);
  budget->pause_at = pause_at;
  return verdict;
}

// With an open power the problem has more solutions than the input, and the one that symmetry
// breaking keeps may be none of the input's.
static const Post *post_of(const Simplified *simplified) {
  const Context *context = simplified->context;
  return context->options->sharing && !simplified->open_powers.count ? context->task->post : NULL;
}

static Verdict search(const Problem *problem, const Simplified *simplified,
                      Vocabulary *vocabulary) {
  Context *context = simplified->context;
  Pool pool;
  Tree tree;
  Schedule schedule;
  pool_init(&pool, problem);
  tree_init(&tree);
  Relay relay = {.post = post_of(simplified),
                 .port = pool_open_port(&pool, context, problem),
                 .vocabulary = vocabulary};
  portfolio_schedule(&schedule, problem,
                     plan_of_task(problem, context->options, context->task->part), &pool, &tree,
                     context);
  Verdict verdict = run_with_relay(&schedule, &relay);
  schedule_free(&schedule);
  VECTOR_FREE(&relay.claims);
  VECTOR_FREE(&relay.terms);
  tree_free(&tree);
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
