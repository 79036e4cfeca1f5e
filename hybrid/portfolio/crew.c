#include "hybrid/portfolio/crew.h"

#include "core/numbers/flint_cache.h"

#include <errno.h>
#include <signal.h>

static void wait_for(sem_t *semaphore) {
  while (sem_wait(semaphore) != 0)
    assert(errno == EINTR);
}

static void work_on_round(CrewMember *member) {
  Crew *crew = member->crew;
  Budget *budget = &member->context->budget;
  const atomic_bool **flag = crew->is_resumable ? &budget->is_recalled : &budget->limits.is_over;
  uint64_t start = budget->ticks;
  *flag = crew->members.count > 1 ? &crew->is_over : NULL;
  member->outcome = crew->work(crew->client, (int)(member - crew->members.items));
  *flag = NULL;
  member->ticks += budget->ticks - start;
  if (member->outcome != OUTCOME_GAVE_UP)
    crew->is_over = true;
}

// A round without work ends the thread.
static void *run_thread(void *argument) {
  CrewMember *member = argument;
  flint_clean_up_at_thread_exit();
  for (;;) {
    wait_for(&member->round_start);
    if (!member->crew->work)
      return NULL;
    work_on_round(member);
    sem_post(&member->round_end);
  }
}

// The thread blocks signals, so that the caller's gets them. The system may refuse it.
static bool start_thread(CrewMember *member) {
  sigset_t blocked, previous;
  sigfillset(&blocked);
  sem_init(&member->round_start, 0, 0);
  sem_init(&member->round_end, 0, 0);
  pthread_sigmask(SIG_SETMASK, &blocked, &previous);
  bool is_started = pthread_create(&member->thread, NULL, run_thread, member) == 0;
  pthread_sigmask(SIG_SETMASK, &previous, NULL);
  return is_started;
}

void crew_init(Crew *crew, Context *context, bool is_resumable) {
  *crew = (Crew){.is_resumable = is_resumable};
  VECTOR_EXTEND(&crew->members, (int)context->options->threads);
  Limits limits = context->budget.limits;
  limits.report = NULL;
  limits.table = NULL;
  for (int rank = 0; rank < crew->members.count; rank++) {
    CrewMember *member = &crew->members.items[rank];
    *member = (CrewMember){
        .crew = crew, .context = rank ? &member->own : context, .options = *context->options};
    member->options.seed = (int64_t)((uint64_t)member->options.seed + (uint64_t)rank);
    member->own = context_start(&member->options, &member->statistics, limits);
    if (rank && !start_thread(member))
      crew->members.count = rank;
  }
}

void crew_free(Crew *crew) {
  uint64_t most = 0;
  Statistics *total = crew->members.items[0].context->statistics;
  crew->work = NULL;
  FOR_EACH (member, &crew->members) {
    if (member != crew->members.items) {
      sem_post(&member->round_start);
      pthread_join(member->thread, NULL);
      sem_destroy(&member->round_start);
      sem_destroy(&member->round_end);
    }
    statistics_add(total, &member->statistics);
    most = MAX(most, member->ticks);
  }
  total->busiest_ticks += most;
  VECTOR_FREE(&crew->members);
}

static bool is_answer(Outcome outcome) {
  return outcome == OUTCOME_SAT || outcome == OUTCOME_UNSAT;
}

// An answer counts most, then a limit that has ended the round, and then a pause.
static int weight_of(const CrewMember *member) {
  Expiry expiry = member->context->budget.expiry;
  if (is_answer(member->outcome))
    return 4;
  return expiry ? 2 + (expiry != EXPIRY_INTERRUPT) : member->outcome == OUTCOME_PAUSED;
}

const CrewMember *crew_run(Crew *crew, Outcome (*work)(void *client, int rank), void *client) {
  crew->work = work;
  crew->client = client;
  crew->is_over = false;
  int count = crew->members.count;
  CrewMember *first = crew->members.items, *best = first;
  Budget *budget = &first->context->budget;
  uint64_t left = MIN(budget->pause_at - MIN(budget->ticks, budget->pause_at), UINT64_MAX / 2);
  for (CrewMember *member = first + 1; member < first + count; member++) {
    member->own.budget.pause_at = member->own.budget.ticks + left;
    sem_post(&member->round_start);
  }
  work_on_round(first);
  for (CrewMember *member = first + 1; member < first + count; member++) {
    wait_for(&member->round_end);
    best = weight_of(member) > weight_of(best) ? member : best;
  }
  // A caller that has given up would spend no ticks, and so would get every turn of its scheduler.
  if (crew->is_resumable && first->outcome == OUTCOME_GAVE_UP && best->outcome == OUTCOME_PAUSED)
    budget->ticks = MAX(budget->ticks, budget->pause_at);
  // A search that is resumed must not go on past its own expiry. Otherwise, being stopped by an
  // answer does not end the check.
  if (!(crew->is_resumable && budget->expiry) && count > 1)
    budget->expiry = is_answer(best->outcome) ? EXPIRY_NONE : best->context->budget.expiry;
  return best;
}
