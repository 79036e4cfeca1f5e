// A brief run of a portfolio on the top stage.
#pragma once

#include "core/problem/clause_form.h"
#include "hybrid/split/stages.h"

// How the engines have done at earlier nodes, by EngineChoice.
typedef struct {
  uint64_t ticks[ENGINE_COUNT], wins[ENGINE_COUNT];
} Record;

typedef struct {
  Stages *stages;
  ClauseForm form; // what is left of the problem
  bool is_refuted;
} Attempt;

// Prepares the top stage for the engines. If the budget expires, the attempt can give no answer.
void attempt_init(Attempt *attempt, Stages *stages);
void attempt_free(Attempt *attempt);

// Pauses after these ticks. After sat, `solution` is one of the whole problem.
Outcome attempt_run(Attempt *attempt, uint64_t ticks, Record *record, Assignment *solution);
