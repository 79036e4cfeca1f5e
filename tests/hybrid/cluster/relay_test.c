#include "hybrid/cluster/relay.h"
#include "hybrid/engines/catalogue.h"
#include "tests/support/pools.h"

enum { TURN_TICKS = 300 };

// One of a pair, as if in a process of its own.
typedef struct Peer {
  TestContext test;
  Pool pool;
  Relay relay;
  Engine *engine;
  Outcome outcome;
  VECTOR(Parcel) inbox;
  struct Peer *partner;
} Peer;

static void send_parcel(void *client, const Parcel *parcel) {
  Parcel copy = {0};
  FOR_EACH (word, parcel)
    VECTOR_PUSH(&copy, *word);
  VECTOR_PUSH(&((Peer *)client)->partner->inbox, copy);
}

// The newest comes first, as their order must not matter.
static Mail receive(void *client, IntVector *clause, Parcel *parcel) {
  Peer *peer = client;
  (void)clause;
  if (!peer->inbox.count)
    return MAIL_NONE;
  VECTOR_FREE(parcel);
  *parcel = VECTOR_POP(&peer->inbox);
  return MAIL_PARCEL;
}

static void start(Peer *peer, Peer *partner, const Problem *problem, Twin twin,
                  EngineChoice engine) {
  *peer = (Peer){.partner = partner, .outcome = OUTCOME_PAUSED};
  Context *context = test_context(&peer->test);
  // This also shortens the wait for a divider.
  peer->test.options.restart_conflicts = 1;
  context->random.state = twin;
  pool_init(&peer->pool, problem);
  peer->relay = relay_new((Post){.send_parcel = send_parcel, .receive = receive, .client = peer},
                          pool_open_port(&peer->pool, context, problem), NULL, twin);
  peer->engine = engine_new(engine, problem, context);
  peer->engine->port = pool_open_port(&peer->pool, context, problem);
  peer->engine->twin = twin;
}

static void finish(Peer *peer) {
  FOR_EACH (parcel, &peer->inbox)
    VECTOR_FREE(parcel);
  VECTOR_FREE(&peer->inbox);
  peer->engine->destroy(peer->engine);
  relay_free(&peer->relay);
  pool_free(&peer->pool);
}

static void take_turn(Peer *peer, int turn) {
  Budget *budget = &peer->test.context.budget;
  budget->pause_at = budget->ticks + (uint64_t)TURN_TICKS * (uint64_t)(1 + turn / 50);
  peer->outcome = peer->engine->run(peer->engine);
  relay_exchange(&peer->relay);
}

// CDCL(T) would solve these small problems before it had chosen a divider, so it is given one.
static void preset_divider(Peer *peers, Literal literal) {
  port_post_half(&peers[0].relay.port, TWIN_FIRST, (SharedLiteral){.literal = literal});
  for (int i = 0; i < 2; i++)
    relay_exchange(&peers[i].relay);
}

static int count_taken(const Peer *peer) {
  int count = 0;
  FOR_EACH (fact, &peer->pool.facts)
    count += fact->author == peer->relay.port.number;
  return count;
}

// Each goes on to its own answer, so each must also get past the loss of the other.
static void compare_with_brute_force(EngineChoice first, EngineChoice second) {
  static const int radii[][PROBLEM_VARIABLES] = {{9, 4, 4}, {4, 9, 9}, {9, 9, 4}};
  int divided[2] = {0}, taken = 0; // by whether there is a solution
  for (int seed = 0; seed < 300; seed++) {
    Problem problem;
    random_problem_within(&problem, (uint64_t)seed, 2, radii[seed % COUNT_OF(radii)]);
    bool expected = has_solution(&problem);
    Peer peers[2];
    start(&peers[0], &peers[1], &problem, TWIN_FIRST, first);
    start(&peers[1], &peers[0], &problem, TWIN_SECOND, second);
    if (first != ENGINE_BENDERS)
      preset_divider(peers, 1 + seed % problem_boolean_count(&problem));
    for (int turn = 0; peers[0].outcome == OUTCOME_PAUSED || peers[1].outcome == OUTCOME_PAUSED;
         turn++)
      if (peers[turn % 2].outcome == OUTCOME_PAUSED)
        take_turn(&peers[turn % 2], turn);
    divided[expected] += peers[0].pool.halves[1].version > 0;
    for (int i = 0; i < 2; i++) {
      cr_assert_eq(peers[i].outcome, expected ? OUTCOME_SAT : OUTCOME_UNSAT, "seed %d", seed);
      expect_facts_to_hold(&peers[i].pool, &problem, seed);
      taken += count_taken(&peers[i]);
      finish(&peers[i]);
    }
    problem_free(&problem);
  }
  cr_expect(divided[false] > 10 && divided[true] > 5 && taken > 500, "%d %d %d", divided[false],
            divided[true], taken);
}

Test(relay, twins_divide_the_search_and_agree_with_brute_force) {
  compare_with_brute_force(ENGINE_BENDERS, ENGINE_BENDERS);
}

Test(relay, so_do_cdclt_and_hybrid_as_twins) {
  compare_with_brute_force(ENGINE_CDCLT, ENGINE_HYBRID);
}

Test(relay, so_do_cdclt_and_benders_as_twins) {
  compare_with_brute_force(ENGINE_CDCLT, ENGINE_BENDERS);
}
