// Clauses of a pool, packed for the pool of another process. They are in the numbering of the
// problem, so they may mention what the input has no name for, and mean nothing to another problem.
#pragma once

#include "hybrid/portfolio/pool.h"

// The digest of the problem, and then each clause: its length and its shared literals. A divider
// has its negated version and its node in place of the length.
typedef VECTOR(int64_t) Parcel;

// Empties the parcel, and starts it with the digest of the problem that it is for.
void parcel_address(Parcel *parcel, int64_t digest);
void parcel_pack(Parcel *parcel, const SharedLiterals *clause);
// Packs nothing if the version is 0.
void parcel_pack_divider(Parcel *parcel, int node, Divider divider);

typedef struct {
  const Parcel *parcel;
  const Problem *problem;
  int place;
  int64_t version, node; // if the last clause was the literal of a divider; the version is else 0
} Unpacker;

// A parcel for another problem has no clauses.
Unpacker parcel_open(const Parcel *parcel, const Problem *problem, int64_t digest);
// Reads the next clause. Fails at the end, and from any damage on.
bool parcel_unpack(Unpacker *unpacker, SharedLiterals *clause);
