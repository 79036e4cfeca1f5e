// A stack of simplified formulas, each under a cube. A new one starts from the longest of them that
// its cube begins with, so a child costs what is left of its parent, and not the input.
#pragma once

#include "core/simplify/simplified.h"
#include "hybrid/split/formula.h"

typedef struct {
  SharedLiterals cube;
  Simplified simplified;
  int term_count;        // before it was made
  ProofCase *proof_case; // if there is a proof: what holds under the cube
} Stage;

typedef struct {
  Formula formula;
  Context *context;
  VECTOR(Stage) stack;
  ProofLogger *logger; // for the formula, if there is a proof
} Stages;

// If the budget expires on the way, the result can only be freed.
void stages_init(Stages *stages, const Problem *problem, Context *context);
void stages_free(Stages *stages);

// Adds the stage of this cube. Fails, adding nothing, if time runs out or a number grows too long.
bool stages_push(Stages *stages, const SharedLiterals *cube);
void stages_pop(Stages *stages);
// Drops the stages that do not lead to this cube, and has its own on top. Fails like stages_push.
bool stages_move_to(Stages *stages, const SharedLiterals *cube);

// Whatever is stated to the proof between these two calls holds under the cube of the top stage.
void stages_enter(const Stages *stages);
void stages_leave(const Stages *stages);
// After the top stage has been refuted: states the clause that excludes its cube.
void stages_conclude(const Stages *stages);

static inline const Simplified *stages_top(const Stages *stages) {
  return &VECTOR_LAST(&stages->stack).simplified;
}
