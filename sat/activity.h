// VSIDS: the Booleans in order of activity, where later bumps weigh more.
//
// Most Booleans of a large formula are never bumped. Those need no heap: a cursor passes over them
// in order.
#pragma once

#include "core/support/memory.h"

typedef struct {
  double score;
  int boolean;
} Ranked;

enum { NOT_OFFERED = -1, BEHIND_CURSOR = -2 };

typedef struct {
  VECTOR(double) scores; // by Boolean
  IntVector places;      // by Boolean: its place in the heap, NOT_OFFERED or BEHIND_CURSOR
  VECTOR(Ranked) heap;
  int cursor;       // no Boolean before it is BEHIND_CURSOR
  double increment; // starts at 1
} Activity;

void activity_free(Activity *activity);

// Adds the next Boolean, numbered from 1, and offers it.
void activity_add(Activity *activity);
void activity_insert(Activity *activity, int boolean);

// Makes a Boolean a candidate for activity_pop.
static inline void activity_offer(Activity *activity, int boolean) {
  if (activity->places.items[boolean] == NOT_OFFERED)
    activity_insert(activity, boolean);
}
// Removes the most active candidate, the oldest among the inactive; 0 if there is none.
int activity_pop(Activity *activity);

// Adds `weight` times the current increment.
void activity_bump(Activity *activity, int boolean, double weight);
// Has all earlier bumps count for this fraction of what they did.
void activity_decay(Activity *activity, double factor);
