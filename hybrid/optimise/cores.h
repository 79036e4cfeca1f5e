// A lower bound on the weight of the penalties that are paid, from cores: OLL (Morgado, Dodaro and
// Marques-Silva, 2014), with the heavy penalties first.
//
// Every solution that the search still allows costs at least the bound, plus the weights of the
// soft literals that it breaks.
#pragma once

#include "hybrid/cdclt/solver.h"
#include "hybrid/optimise/target.h"

// Counts the broken soft literals of a core.
typedef struct {
  IntVector inputs;
  IntVector outputs; // the one in place k is true if more than k inputs are; as far as needed
  IntVector softs;   // in place k: the place of the soft literal that allows k + 1 true inputs
} Totaliser;

enum { NO_TOTALISER = -1 };

// A literal whose falsity costs its weight. It stands for a penalty, or says that at most
// `most` inputs of a totaliser are true.
typedef struct {
  Literal literal;
  Rational weight;
  int totaliser, most;
} SoftLiteral;

typedef struct {
  Cdclt *solver;
  Budget *budget;
  VECTOR(SoftLiteral) softs;
  VECTOR(Totaliser) totalisers;
  Rational bound;
  Rational stratum; // only soft literals of at least this weight are assumed
} Cores;

// Starts with the cores that probing finds. The problem is the solver's.
void cores_init(Cores *cores, Cdclt *solver, const Problem *problem, const Target *target,
                Budget *budget);
void cores_free(Cores *cores);

// Has the solver assume the soft literals of the present stratum.
void cores_assume(const Cores *cores);
// Lowers the stratum, after the solver has found a model under those assumptions.
void cores_admit_lighter(Cores *cores);
// After a refutation under those assumptions, raises the bound and relaxes the core by a totaliser.
// Fails if the refutation needed none of them.
bool cores_relax(Cores *cores);
