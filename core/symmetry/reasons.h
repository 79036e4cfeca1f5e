// States a symmetry of a problem to its proof, and the clauses that break it.
#pragma once

#include "core/problem/meanings.h"
#include "core/proof/permutation.h"
#include "core/symmetry/graph.h"

// Restricts the proof to the problem's clauses, with these variables as the order.
void restrict_to_clauses(const Problem *problem, const IntVector *variables);

typedef struct {
  const Problem *problem;
  const IntVector *variables; // of the order
  Permutation permutation;
  IntVector order;     // the terms of the first so many variables
  IntVector lex_steps; // of those of them that move
} SymmetryLog;

// `image` is an automorphism of the graph. Fails if that is no permutation of the proof's symbols.
// The caller frees the log in any case.
bool symmetry_log_start(SymmetryLog *log, const Problem *problem, const IntVector *variables,
                        const Graph *graph, const int *image);
void symmetry_log_free(SymmetryLog *log);

// States the clause against a cube, in which the variable at this place of the order exceeds its
// image, and no earlier one is below its own.
void symmetry_log_exclude(SymmetryLog *log, const SharedLiterals *cube, int place);
