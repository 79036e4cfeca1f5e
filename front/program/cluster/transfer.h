// What two processes that have read the same script send each other about it.
#pragma once

#include "front/api/solver.h"
#include "front/program/cluster/link.h"
#include "hybrid/cluster/parcel.h"

// Appends a summary of the state at a check. Two that differ have not read the same.
void describe_state(Text *text, const Tandem *solver);

// As the rest of a message. Variables and functions are known by their ordinals.
void put_model(Link *link, const Model *model);
// Fails unless all are values of the right sorts. The caller frees the model either way.
bool get_model(Link *link, const Terms *terms, Model *model);

// As one field, which the coordinator passes on unread.
void put_parcel(Link *link, const Parcel *parcel);
void get_parcel(Link *link, Parcel *parcel);
