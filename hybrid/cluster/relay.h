// Joins the pool of a task to the other processes. It reads and writes through a port of its own.
//
// Tasks on the whole formula swap their clauses and dividers, as threads do. Those of
// one problem fit together, since each holds in the solutions that symmetry breaking keeps.
//
// One task leads. It also gives facts, in the terms of the input, which need only keep the formula
// satisfiable. So the facts of two leaders must not meet, unless one of them has the other's among
// its assertions.
#pragma once

#include "hybrid/cluster/parcel.h"
#include "hybrid/cluster/vocabulary.h"
#include "hybrid/portfolio/pool.h"

typedef struct {
  void (*send_parcel)(void *client, const Parcel *parcel);
  void (*send_fact)(void *client, const IntVector *clause); // NULL unless it leads
  bool (*receive_parcel)(void *client, Parcel *parcel);     // fails if none is waiting
  void *client;
} Post;

typedef struct {
  Post post;
  Port port;
  Vocabulary *vocabulary;
  int node_count; // of the trees that divide the search
  int64_t digest;
  int facts_sent;
  SharedLiterals shared_literals;
  IntVector terms;
  Parcel parcel;
} Relay;

// Under a cube, the post is zeroed.
Relay relay_new(Post post, Port port, Vocabulary *vocabulary, int node_count);
void relay_free(Relay *relay);

// A leader gives these clauses whatever their length, since a cube has lost the symmetries.
void relay_break_symmetries(Relay *relay);
// Sends what the engines have published since the last time, and publishes what has come.
void relay_exchange(Relay *relay);
