#include "hybrid/portfolio/portfolio.h"

#include "hybrid/split/formula.h"
#include "hybrid/split/split_engine.h"

static const Problem *problem_of_thread(Portfolio *portfolio, const Problem *problem, int rank) {
  if (!problem->meanings.proof || portfolio->crew->members.count == 1)
    return problem;
  VECTOR_EXTEND(&portfolio->forks, portfolio->crew->members.count);
  ForkedProblem *fork = &portfolio->forks.items[rank];
  proof_fork(&fork->proof, problem->meanings.proof);
  fork->problem = *problem;
  fork->problem.meanings.proof = &fork->proof;
  return &fork->problem;
}

void portfolio_init(Portfolio *portfolio, const Problem *shared, Pool *pool, Crew *crew,
                    Seat process) {
  *portfolio = (Portfolio){.crew = crew};
  tree_init(&portfolio->tree);
  VECTOR_EXTEND(&portfolio->schedules, crew->members.count);
  for (int rank = 0; rank < crew->members.count; rank++) {
    Schedule *schedule = &portfolio->schedules.items[rank];
    Context *context = crew->members.items[rank].context;
    const Problem *problem = problem_of_thread(portfolio, shared, rank);
    Seat seat = process.count ? process : (Seat){.rank = rank, .count = crew->members.count};
    Plan plan = plan_of_worker(problem, context->options, seat);
    schedule_init(schedule, problem, plan, context);
    if (context->options->sharing && (plan.count > 1 || seat.count > 1))
      schedule->pool = pool;
    FOR_EACH (member, &schedule->members) {
      member->has_given_up |= member->entry.engine == ENGINE_SPLIT && !formula_fits(problem);
      if (member->entry.engine == ENGINE_SPLIT && !member->has_given_up)
        member->engine = split_engine_new(problem, context, &portfolio->tree);
    }
  }
}

void portfolio_free(Portfolio *portfolio) {
  FOR_EACH (schedule, &portfolio->schedules)
    schedule_free(schedule);
  if (portfolio->schedules.count)
    tree_free(&portfolio->tree);
  FOR_EACH (fork, &portfolio->forks)
    proof_free(&fork->proof);
  VECTOR_FREE(&portfolio->forks);
  VECTOR_FREE(&portfolio->schedules);
}

// A member that has been stopped for good frees its engines itself, at the same time as the others.
static Outcome run_schedule(void *client, int rank) {
  Schedule *schedule = &((Portfolio *)client)->schedules.items[rank];
  Outcome outcome = schedule_run(schedule);
  if (outcome == OUTCOME_PAUSED && schedule->context->budget.expiry)
    schedule_free(schedule);
  return outcome;
}

Verdict portfolio_run(Portfolio *portfolio) {
  const CrewMember *member = crew_run(portfolio->crew, run_schedule, portfolio);
  const Engine *winner = portfolio->schedules.items[member - portfolio->crew->members.items].winner;
  Verdict verdict = {.outcome = member->outcome};
  if (verdict.outcome == OUTCOME_SAT || verdict.outcome == OUTCOME_UNSAT)
    verdict.engine = winner->name;
  if (verdict.outcome == OUTCOME_SAT)
    assignment_copy(&verdict.solution, winner->solution);
  return verdict;
}

Verdict portfolio_solve(const Problem *problem, Context *context) {
  Pool pool;
  Crew crew;
  Portfolio portfolio;
  pool_init(&pool, problem);
  crew_init(&crew, context, false);
  portfolio_init(&portfolio, problem, &pool, &crew, (Seat){0});
  Verdict verdict = portfolio_run(&portfolio);
  portfolio_free(&portfolio);
  crew_free(&crew);
  pool_free(&pool);
  return verdict;
}
