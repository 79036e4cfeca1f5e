// VSIDS: the Booleans in a heap by activity, where later bumps weigh more.
#pragma once

#include "core/memory.h"

typedef struct {
  VECTOR(double) scores; // by Boolean
  IntVector places;      // by Boolean: 1 + its place in the heap, or 0
  IntVector heap;
  double increment; // starts at 1
} Activity;

void activity_free(Activity *activity);

// Puts a Boolean, new or not, into the heap if it is not there.
void activity_offer(Activity *activity, int boolean);
// Removes the most active Boolean, the oldest among equals; 0 if there is none.
int activity_pop(Activity *activity);

// Adds `weight` times the current increment.
void activity_bump(Activity *activity, int boolean, double weight);
void activity_decay(Activity *activity);
