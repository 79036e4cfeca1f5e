// The CDCL(T) loop: it joins the SAT solver and the theory. Engines extend it through hooks.
#pragma once

#include "theory/arithmetic/arithmetic.h"
#include "theory/nonlinear/bounded_mcsat.h"
#include "theory/nonlinear/box.h"

// Each may be NULL.
typedef struct {
  // The solution that a solution of the loop's problem leads to; or else NULL, with a new lemma.
  const Assignment *(*accept)(void *client, const Assignment *candidate);
  void (*before_decision)(void *client);
  void (*restarted)(void *client);
} LoopHooks;

typedef struct {
  Decider decider;
  Enforcement enforcement;
  bool is_master; // of a decomposition: its plain Booleans are guards, and cuts bring many atoms
  LoopHooks hooks;
  void *client;
} LoopStyle;

typedef struct {
  LoopStyle style;
  Sat sat;
  int first_booleans; // before any lemma
  Arithmetic arithmetic;
  BoundedMcsat bounded_mcsat;
  // The search takes turns inside the box, where models are easier to find, and outside, where
  // refutations are.
  Box box;
  bool in_box;
  uint64_t turn_length, turn_left; // in ticks
  IntVector assumptions;
  const Assignment *solution; // once there is one
} Loop;

Decider decider_for(const Problem *problem);

// The parts keep the address of `loop`. If the budget expires on the way, it can only be freed.
void loop_init(Loop *loop, const Problem *problem, Context *context, LoopStyle style);
void loop_free(Loop *loop);

// Roughly the memory of the atoms that lemmas have brought. None is ever freed.
int64_t loop_derived_bytes(const Loop *loop);

// Searches for a solution in which all these literals hold.
Outcome loop_run(Loop *loop, Clause assumptions);
// From a hook: ends the search.
void loop_conclude(Loop *loop, const Assignment *solution);
