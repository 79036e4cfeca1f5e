#include "hybrid/cluster/relay.h"
#include "hybrid/engines/catalogue.h"
#include "hybrid/portfolio/plan.h"
#include "tests/support/pools.h"

enum { TURN_TICKS = 300, MOST_PEERS = 5 };

// One of several, as if in a process of its own.
typedef struct Peer {
  TestContext test;
  Pool pool;
  Relay relay;
  Engine *engine;
  Outcome outcome;
  VECTOR(Parcel) inbox;
  struct Peer *all;
} Peer;

static void send_parcel(void *client, const Parcel *parcel) {
  const Peer *sender = client;
  for (Peer *peer = sender->all; peer < sender->all + sender->engine->seat.count; peer++) {
    Parcel copy = {0};
    if (peer == sender)
      continue;
    FOR_EACH (word, parcel)
      VECTOR_PUSH(&copy, *word);
    VECTOR_PUSH(&peer->inbox, copy);
  }
}

// The newest comes first, as their order must not matter.
static bool receive(void *client, Parcel *parcel) {
  Peer *peer = client;
  if (!peer->inbox.count)
    return false;
  VECTOR_FREE(parcel);
  *parcel = VECTOR_POP(&peer->inbox);
  return true;
}

static void start(Peer *all, const Problem *problem, Seat seat, EngineChoice engine) {
  Peer *peer = &all[seat.rank];
  *peer = (Peer){.all = all, .outcome = OUTCOME_PAUSED};
  Context *context = test_context(&peer->test);
  peer->test.options.restart_conflicts = 1;
  context->random.state = (uint64_t)seat.rank;
  pool_init(&peer->pool, problem);
  peer->relay =
      relay_new((Post){.send_parcel = send_parcel, .receive_parcel = receive, .client = peer},
                pool_open_port(&peer->pool, context, problem), NULL, MOST_ENTRIES * seat.count);
  peer->engine = engine_new(engine, problem, context);
  peer->engine->port = pool_open_port(&peer->pool, context, problem);
  peer->engine->seat = seat;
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

// CDCL(T) would solve these small problems before it had chosen dividers, so it is given some.
static void preset_dividers(Peer *peers, int count, const Problem *problem, int seed) {
  for (int middle = 1; middle < count; middle++)
    port_offer_divider(
        &peers[0].relay.port, MOST_ENTRIES * middle,
        (Divider){{.literal = 1 + (seed + middle) % problem_boolean_count(problem)}, 1});
  for (int i = 0; i < count; i++)
    relay_exchange(&peers[i].relay);
}

static int count_taken(const Peer *peer) {
  int count = 0;
  FOR_EACH (fact, &peer->pool.facts)
    count += fact->author == peer->relay.port.number;
  return count;
}

// Each goes on to its own answer, so each must also get past the loss of the others.
static void compare_with_brute_force(EngineChoice first, EngineChoice second) {
  static const int radii[][PROBLEM_VARIABLES] = {{9, 4, 4}, {4, 9, 9}, {9, 9, 4}};
  int divided[2] = {0}, taken = 0; // by whether there is a solution
  for (int seed = 0; seed < 300; seed++) {
    Problem problem;
    random_problem_within(&problem, (uint64_t)seed, 2, radii[seed % COUNT_OF(radii)]);
    bool expected = has_solution(&problem);
    Peer peers[MOST_PEERS];
    int count = 2 + seed % (MOST_PEERS - 1);
    for (int i = 0; i < count; i++)
      start(peers, &problem, (Seat){.rank = i, .count = count}, i % 2 ? second : first);
    preset_dividers(peers, count, &problem, seed);
    for (int turn = 0, open = count; open; turn++) {
      if (peers[turn % count].outcome != OUTCOME_PAUSED)
        continue;
      take_turn(&peers[turn % count], turn);
      open -= peers[turn % count].outcome != OUTCOME_PAUSED;
    }
    divided[expected] += peers[0].test.statistics.closed_cubes > 0;
    for (int i = 0; i < count; i++) {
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

Test(relay, instances_divide_the_search_and_agree_with_brute_force) {
  compare_with_brute_force(ENGINE_BENDERS, ENGINE_BENDERS);
}

Test(relay, so_do_cdclt_and_hybrid_together) {
  compare_with_brute_force(ENGINE_CDCLT, ENGINE_HYBRID);
}

Test(relay, so_do_cdclt_and_benders_together) {
  compare_with_brute_force(ENGINE_CDCLT, ENGINE_BENDERS);
}
