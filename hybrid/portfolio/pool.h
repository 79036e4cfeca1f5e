// What the engines of a plan tell each other: clauses that together keep the problem satisfiable,
// the recent points of local search, and the incumbent. A clause need not hold in every solution,
// as some break symmetries. An engine publishes during its turn and reads at the start of the next,
// through a port of its own, so no engine knows another. Threads may share a pool.
#pragma once

#include "core/context.h"
#include "core/problem/shared_literal.h"
#include "core/support/hash_index.h"

#include <pthread.h>

enum { RECENT_POINTS = 64, MOST_FACTS_IN_POOL = 100000 };

typedef struct {
  SharedLiterals clause;
  int author;
} Fact;

// One of some workers, or one of the instances that several workers have of an engine. A zeroed one
// is alone.
typedef struct {
  int rank, count;
  int tree; // of an instance: which of the plan's engines it is
} Seat;

// The atom at an inner node of the tree that divides a search (division.h).
typedef struct {
  SharedLiteral shared;
  int64_t version; // how many atoms the node has had
} Divider;

typedef struct {
  pthread_mutex_t lock;
  int boolean_count; // of the problem. An engine's own may have more, which stay its own.
  int port_count;
  // A ring: a new fact replaces the oldest, but for units. A reader that is a whole ring behind
  // misses some.
  VECTOR(Fact) facts;
  int64_t next_fact; // counts all places that the ring has passed
  HashIndex index;
  // A point of local search is given by the literals that hold there and that matter most. These
  // are a stack in a ring, so the newest point is taken first, and replaces the oldest.
  SharedLiterals points[RECENT_POINTS];
  int point_count, next_point;
  // The best model so far of an optimisation, or a candidate that has only broken a congruence.
  Assignment incumbent;
  int incumbent_count;
  VECTOR(Divider) dividers; // by node
} Pool;

// An engine's connection to the pool. A zeroed port has no pool: it drops what it is given, and
// receives nothing.
typedef struct {
  Pool *pool;
  Context *context;
  const Problem *problem; // the engine's
  int number;
  int64_t next_fact;   // how far it has read
  int incumbent_count; // likewise
} Port;

void pool_init(Pool *pool, const Problem *problem);
void pool_free(Pool *pool);
// `pool` may be NULL.
Port pool_open_port(Pool *pool, Context *context, const Problem *problem);

// The length up to which an engine should keep learned clauses for the pool.
static inline int port_longest_clause(const Port *port) {
  return port->pool ? LONGEST_SHARED_CLAUSE : 0;
}

// False for a Boolean that only the engine's own problem has.
static inline bool port_has_shared_literal(const Port *port, SharedLiteral shared) {
  return literal_boolean(shared.literal) <= port->pool->boolean_count;
}

// Offers a clause to the other engines, and reorders it. Fails if the pool drops it, as it does a
// known one.
bool port_publish(Port *port, SharedLiterals *clause);
// Reads the next clause that came through another port. Fails if there is none.
bool port_receive(Port *port, SharedLiterals *clause);

// Says what a literal of an engine means. Fails if the problem cannot express it.
typedef bool Translator(const void *client, Literal literal, SharedLiteral *shared);
// Publishes those of the clauses that can be translated, and empties the list.
void port_publish_learned(Port *port, ShortClauses *clauses, Translator *translate,
                          const void *client);

// Whether local search may publish points. The option `feedback` can forbid that.
static inline bool port_takes_points(const Port *port) {
  return port->pool && port->context->options->feedback;
}
void port_publish_point(Port *port, const SharedLiterals *point);
// Moves the newest point out of the pool, so that only one engine works on it. Fails if there is
// none.
bool port_take_point(Port *port, SharedLiterals *point);

// Replaces the incumbent by a complete, rational assignment.
void port_publish_incumbent(Port *port, const Assignment *incumbent);
// Fails unless there is a new one.
bool port_receive_incumbent(Port *port, Assignment *incumbent);

// Replaces the node's divider if this one is newer, or is the greater of two of one version. So
// pools that swap their dividers come to agree.
void port_offer_divider(Port *port, int node, Divider divider);
// Its version is 0 if the node has none.
Divider port_divider(Port *port, int node);
