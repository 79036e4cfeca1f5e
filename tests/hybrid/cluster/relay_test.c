#include "hybrid/cluster/relay.h"
#include "hybrid/engines/catalogue.h"
#include "tests/support/pools.h"

enum { TURN_TICKS = 300 };

// One of a pair, as if in a process of its own.
typedef struct Half {
  TestContext test;
  Pool pool;
  Relay relay;
  Engine *engine;
  Outcome outcome;
  VECTOR(Parcel) inbox;
  struct Half *partner;
} Half;

static void send_parcel(void *client, const Parcel *parcel) {
  Parcel copy = {0};
  FOR_EACH (word, parcel)
    VECTOR_PUSH(&copy, *word);
  VECTOR_PUSH(&((Half *)client)->partner->inbox, copy);
}

// The newest comes first, as their order must not matter.
static Mail receive(void *client, IntVector *clause, Parcel *parcel) {
  Half *half = client;
  (void)clause;
  if (!half->inbox.count)
    return MAIL_NONE;
  VECTOR_FREE(parcel);
  *parcel = VECTOR_POP(&half->inbox);
  return MAIL_PARCEL;
}

static void start(Half *half, Half *partner, const Problem *problem, Twin twin) {
  *half = (Half){.partner = partner, .outcome = OUTCOME_PAUSED};
  Context *context = test_context(&half->test);
  // This also shortens the wait for a divider.
  half->test.options.restart_conflicts = 1;
  context->random.state = twin;
  pool_init(&half->pool, problem);
  half->relay = relay_new((Post){.send_parcel = send_parcel, .receive = receive, .client = half},
                          pool_open_port(&half->pool, context, problem), NULL, twin == TWIN_FIRST);
  half->engine = engine_new(ENGINE_BENDERS, problem, context);
  half->engine->port = pool_open_port(&half->pool, context, problem);
  half->engine->twin = twin;
}

static void finish(Half *half) {
  FOR_EACH (parcel, &half->inbox)
    VECTOR_FREE(parcel);
  VECTOR_FREE(&half->inbox);
  half->engine->destroy(half->engine);
  relay_free(&half->relay);
  pool_free(&half->pool);
}

static void take_turn(Half *half, int turn) {
  Budget *budget = &half->test.context.budget;
  budget->pause_at = budget->ticks + (uint64_t)TURN_TICKS * (uint64_t)(1 + turn / 50);
  half->outcome = half->engine->run(half->engine);
  relay_exchange(&half->relay);
}

static int count_taken(const Half *half) {
  int count = 0;
  FOR_EACH (fact, &half->pool.facts)
    count += fact->author == half->relay.port.number;
  return count;
}

// Each goes on to its own answer, so each must also get past the loss of the other.
Test(relay, twins_divide_the_search_and_agree_with_brute_force) {
  static const int radii[][PROBLEM_VARIABLES] = {{9, 4, 4}, {4, 9, 9}, {9, 9, 4}};
  int divided[2] = {0}, taken = 0; // by whether there is a solution
  for (int seed = 0; seed < 300; seed++) {
    Problem problem;
    random_problem_within(&problem, (uint64_t)seed, 2, radii[seed % COUNT_OF(radii)]);
    bool expected = has_solution(&problem);
    Half halves[2];
    start(&halves[0], &halves[1], &problem, TWIN_FIRST);
    start(&halves[1], &halves[0], &problem, TWIN_SECOND);
    for (int turn = 0; halves[0].outcome == OUTCOME_PAUSED || halves[1].outcome == OUTCOME_PAUSED;
         turn++)
      if (halves[turn % 2].outcome == OUTCOME_PAUSED)
        take_turn(&halves[turn % 2], turn);
    divided[expected] += halves[1].pool.has_divider;
    for (int i = 0; i < 2; i++) {
      cr_assert_eq(halves[i].outcome, expected ? OUTCOME_SAT : OUTCOME_UNSAT, "seed %d", seed);
      expect_facts_to_hold(&halves[i].pool, &problem, seed);
      taken += count_taken(&halves[i]);
      finish(&halves[i]);
    }
    problem_free(&problem);
  }
  cr_expect(divided[false] > 10 && divided[true] > 5 && taken > 500);
}
