// A lower bound on the weight of false soft constraints, from cores: OLL (Morgado, Dodaro and
// Marques-Silva, 2014), with the heavy constraints first.
//
// Every solution that the search still allows costs at least the bound, plus the weights of the
// soft literals that it breaks.
#pragma once

#include "hybrid/optimise/target.h"
#include "theory/arithmetic/lra_solver.h"

// Counts the broken soft literals of a core.
typedef struct {
  IntVector inputs;
  IntVector outputs; // the one in place k is true if more than k inputs are; as far as needed
} Totaliser;

enum { NO_TOTALISER = -1 };

// A soft constraint, or that at most so many inputs of a totaliser are true.
typedef struct {
  Literal literal;
  Rational weight;
  int totaliser, most;
} SoftLiteral;

typedef struct {
  Sat *sat;
  VECTOR(SoftLiteral) softs;
  VECTOR(Totaliser) totalisers;
  Rational bound;
  Rational stratum; // the least weight of a wish that is assumed
} Cores;

void cores_init(Cores *cores, LraSolver *lra, const Target *target);
void cores_free(Cores *cores);

// Appends the literals to assume.
void cores_assume(const Cores *cores, IntVector *assumptions);
// After a model under those.
void cores_admit_lighter(Cores *cores);
// After a refutation under those. Fails if it needed none of them.
bool cores_relax(Cores *cores);
