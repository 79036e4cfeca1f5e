// Clauses of a pool, packed for the pool of another process. They are in the numbering of the
// problem, so they may mention what the input has no name for, and mean nothing to another problem.
#pragma once

#include "core/problem/shared_literal.h"

// The digest of the problem, and then each clause: its length and its shared literals.
typedef VECTOR(int64_t) Parcel;

// Empties the parcel, and starts it with the digest of the problem that it is for.
void parcel_address(Parcel *parcel, int64_t digest);
void parcel_pack(Parcel *parcel, const SharedLiterals *clause);

typedef struct {
  const Parcel *parcel;
  const Problem *problem;
  int place;
} Unpacker;

// A parcel for another problem has no clauses.
Unpacker parcel_open(const Parcel *parcel, const Problem *problem, int64_t digest);
// Reads the next clause. Fails at the end, and from any damage on.
bool parcel_unpack(Unpacker *unpacker, SharedLiterals *clause);
