// A set of assertions on its way through simplification, and the way back from its models.
#pragma once

#include "core/context.h"
#include "core/proof/logger.h"
#include "core/simplify/divisions.h"
#include "core/simplify/fourier_motzkin.h"
#include "core/simplify/powers.h"

typedef enum {
  PREMISE_EQUALITY,   // the term equals the other term, which has been stated before
  PREMISE_RANGES,     // the ranges of the variables and ites in the term
  PREMISE_DEFINITION, // the clauses that define the term
  PREMISE_READ,       // the clauses that define the read, also if its array is an ite
  PREMISE_SPLIT,      // the term is either true or false
} PremiseKind;

// A fact about a term that a step of rewriting has used, and that its proof must cite.
typedef struct {
  PremiseKind kind;
  Term term, other;
} Premise;

typedef struct {
  IntVector literals;
  Term projection; // holds exactly if the block's variables have values that satisfy the literals
} ProjectedCase;

// Variables that have been eliminated from a disjunction of cases (local_variables.h).
typedef struct {
  IntVector variables;
  VECTOR(ProjectedCase) cases;
} ProjectedBlock;

typedef struct {
  Terms *terms;
  Context *context;
  // NULL unless there is a proof to make. Every assertion has then been stated to the logger, and
  // a few shortcuts of rewriting are left out.
  ProofLogger *logger;
  VECTOR(Premise) premises; // for the proof logger, of the present step
  // After simplification these are normal, and free of eliminated variables and of divisions. A
  // refutation leaves only TERM_FALSE.
  IntVector assertions;
  IntVector definitions; // by ordinal: the term that replaced the variable, if any; no cycles
  VECTOR(ProjectedBlock) projected_blocks; // in the order of elimination
  Ranges ranges;
  Divisions divisions;
  int lifting_limit; // the size of the term store at which atoms stop being pushed into ites
  int64_t factoring_allowance; // the summands that may still be copied out of ites
  Preservation preservation;   // what the caller needs every pass to keep
  int round;                   // of rewriting, counted from 0
  bool keeps_bases;            // of the powers of sums (bases.h)
  bool writes_pairs;           // for a long `distinct`, where it may (distinct.h)
  bool expands_reads;          // of stores and of ites, into ites (reads.h)
  bool too_large;              // a number or a degree exceeded its limit
  // No assertion defines these powers yet. Those of integers become exponentials in the end. While
  // any are left, a model of the simplified assertions need not be a model of the input.
  VECTOR(NamedPower) open_powers;
} Simplified;

void simplified_free(Simplified *simplified);

static inline bool simplified_is_refuted(const Simplified *simplified) {
  return simplified->assertions.count == 1 && simplified->assertions.items[0] == TERM_FALSE;
}

// Extends a model of the simplified assertions to one of the input. Fails like `evaluate`.
bool simplified_extend_model(const Simplified *simplified, Model *model, Budget *budget);
