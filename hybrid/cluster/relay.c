#include "hybrid/cluster/relay.h"

#include "core/problem/digest.h"
#include "core/symmetry/symmetry.h"

// Every later task has to read all the facts, so only a limited number of short clauses are sent.
enum { MOST_FACTS = 2000, LONGEST_FACT = 2 };

Relay relay_new(Post post, Port port, Vocabulary *vocabulary, int node_count) {
  return (Relay){.post = post,
                 .port = port,
                 .vocabulary = vocabulary,
                 .node_count = node_count,
                 .digest = post.send_parcel ? problem_digest(port.problem) : 0};
}

void relay_free(Relay *relay) {
  VECTOR_FREE(&relay->shared_literals);
  VECTOR_FREE(&relay->terms);
  VECTOR_FREE(&relay->parcel);
}

static void send_fact(Relay *relay, const SharedLiterals *clause) {
  if (relay->post.send_fact && relay->facts_sent < MOST_FACTS &&
      !relay->port.context->budget.expiry &&
      vocabulary_write(relay->vocabulary, clause, &relay->terms)) {
    relay->post.send_fact(relay->post.client, &relay->terms);
    relay->facts_sent++;
  }
}

static void exclude_image(void *client, const SharedLiterals *cube) {
  Relay *relay = client;
  relay->shared_literals.count = 0;
  FOR_EACH (shared, cube)
    VECTOR_PUSH(&relay->shared_literals, shared_literal_negated(relay->port.problem, *shared));
  port_publish(&relay->port, &relay->shared_literals);
  send_fact(relay, &relay->shared_literals);
}

void relay_break_symmetries(Relay *relay) {
  exclude_symmetric_cubes(relay->port.problem, relay->port.context, exclude_image, relay);
}

static void send_news(Relay *relay) {
  parcel_address(&relay->parcel, relay->digest);
  for (int node = 0; node < relay->node_count; node++)
    parcel_pack_divider(&relay->parcel, node, port_divider(&relay->port, node));
  while (port_receive(&relay->port, &relay->shared_literals)) {
    parcel_pack(&relay->parcel, &relay->shared_literals);
    if (relay->shared_literals.count <= LONGEST_FACT)
      send_fact(relay, &relay->shared_literals);
  }
  if (relay->parcel.count > 1)
    relay->post.send_parcel(relay->post.client, &relay->parcel);
}

static void take_parcel(Relay *relay) {
  Unpacker unpacker = parcel_open(&relay->parcel, relay->port.problem, relay->digest);
  SharedLiterals *clause = &relay->shared_literals;
  while (parcel_unpack(&unpacker, clause)) {
    if (unpacker.version && unpacker.node < relay->node_count)
      port_offer_divider(&relay->port, (int)unpacker.node,
                         (Divider){clause->items[0], unpacker.version});
    else if (!unpacker.version && port_publish(&relay->port, clause) &&
             clause->count <= LONGEST_FACT)
      send_fact(relay, clause);
  }
}

void relay_exchange(Relay *relay) {
  send_news(relay);
  while (relay->post.receive_parcel(relay->post.client, &relay->parcel))
    take_parcel(relay);
}
