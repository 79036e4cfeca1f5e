// The threads of a check. They work in *rounds*: all run one function, until one of them has an
// outcome. Between rounds only the caller's thread runs, so it may touch what the others have made.
#pragma once

#include "core/context.h"

#include <pthread.h>
#include <semaphore.h>

typedef struct Crew Crew;

typedef struct {
  Crew *crew;
  Context *context; // the caller's for the first, and else `own`
  Context own;
  Options options;
  Statistics statistics;
  Outcome outcome;
  pthread_t thread;
  sem_t round_start, round_end;
  uint64_t ticks; // in all rounds
} CrewMember;

struct Crew {
  VECTOR(CrewMember) members; // by rank
  bool is_resumable;
  atomic_bool is_over;
  Outcome (*work)(void *client, int rank);
  void *client;
};

// It has as many members as the options ask for and the system grants. The end of a round only
// pauses those of a resumable crew, and otherwise expires their budgets, which is quicker.
void crew_init(Crew *crew, Context *context, bool is_resumable);
// Adds the members' statistics to the caller's.
void crew_free(Crew *crew);

// Runs a round, which lasts at most until the caller's pause. A member that gives up does not end
// it. Returns the member whose outcome counts.
const CrewMember *crew_run(Crew *crew, Outcome (*work)(void *client, int rank), void *client);
