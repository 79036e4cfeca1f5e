#include "hybrid/portfolio/crew.h"

#include "core/numbers/flint_cache.h"

#include <signal.h>

void crew_free(Crew *crew) {
  uint64_t most = 0;
  Statistics *total = crew->members.items[0].context->statistics;
  FOR_EACH (member, &crew->members) {
    statistics_add(total, &member->statistics);
    most = MAX(most, member->ticks);
  }
  total->busiest_ticks += most;
  VECTOR_FREE(&crew->members);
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

static void *run_thread(void *argument) {
  CrewMember *member = argument;
  flint_clean_up_at_thread_exit();
  if (member->crew->work)
    work_on_round(member);
  return NULL;
}

// The threads block signals, so that the caller's gets them. Returns the number of members that
// run, which is less than all if the system refuses a thread.
static int start_threads(Crew *crew) {
  const Budget *first = &crew->members.items[0].context->budget;
  uint64_t left = MIN(first->pause_at - MIN(first->ticks, first->pause_at), UINT64_MAX / 2);
  sigset_t blocked, previous;
  sigfillset(&blocked);
  pthread_sigmask(SIG_SETMASK, &blocked, &previous);
  int count = 1;
  for (; count < crew->members.count; count++) {
    CrewMember *member = &crew->members.items[count];
    member->own.budget.pause_at = member->own.budget.ticks + left;
    if (pthread_create(&member->thread, NULL, run_thread, member) != 0)
      break;
  }
  pthread_sigmask(SIG_SETMASK, &previous, NULL);
  return count;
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
  }
  // A trial shows how many threads the system grants, since the work is divided by that.
  int granted = crew->members.count > 1 ? start_threads(crew) : 1;
  for (int rank = 1; rank < granted; rank++)
    pthread_join(crew->members.items[rank].thread, NULL);
  crew->members.count = granted;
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
  int count = crew->members.count > 1 ? start_threads(crew) : 1;
  CrewMember *first = crew->members.items, *best = first;
  work_on_round(first);
  for (CrewMember *member = first + 1; member < first + count; member++) {
    pthread_join(member->thread, NULL);
    best = weight_of(member) > weight_of(best) ? member : best;
  }
  // A caller that has given up would spend no ticks, and so would get every turn of its scheduler.
  Budget *budget = &first->context->budget;
  if (crew->is_resumable && first->outcome == OUTCOME_GAVE_UP && best->outcome == OUTCOME_PAUSED)
    budget->ticks = MAX(budget->ticks, budget->pause_at);
  // A search that is resumed must not go on past its own expiry. Otherwise, being stopped by an
  // answer does not end the check.
  if (!(crew->is_resumable && budget->expiry) && count > 1)
    budget->expiry = is_answer(best->outcome) ? EXPIRY_NONE : best->context->budget.expiry;
  return best;
}
