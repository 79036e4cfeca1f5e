// An engine reads a problem and has one verb: run for a budget. It keeps its state between runs.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"

typedef struct Engine Engine;

// The first member of each kind of engine.
struct Engine {
  Outcome (*run)(Engine *engine);
  void (*destroy)(Engine *engine);
  const char *name;           // of whatever gave the outcome
  const Assignment *solution; // after OUTCOME_SAT
  double *seconds;            // its timer among the statistics
};

// These return NULL for a problem that the engine cannot take.

Engine *cdclt_engine_new(const Problem *problem, Context *context);
// CDCL(T) that splits on the sign of every form.
Engine *splitting_engine_new(const Problem *problem, Context *context);
// CDCL(T) in cooperation with local search.
Engine *hybrid_engine_new(const Problem *problem, Context *context);
Engine *walksmt_engine_new(const Problem *problem, Context *context);
Engine *sls_engine_new(const Problem *problem, Context *context);
Engine *mcsat_engine_new(const Problem *problem, Context *context);
Engine *blast_engine_new(const Problem *problem, Context *context);
