// A permutation of the symbols of a restricted proof (proof_restrict), and the clauses that break
// it as a symmetry.
#pragma once

#include "core/proof/proof.h"

// Its functions are called in the order in which they stand here.
typedef struct {
  Proof *proof;
  Copier images;
  IntVector moved;    // the symbols
  IntVector premises; // the restriction, and the image of each kept clause so far
  Step step;          // that says that it is a symmetry, once that has been needed
} Permutation;

Permutation permutation_new(Proof *proof);
// Each symbol that moves is mapped once, and is the image of one.
void permutation_map(Permutation *permutation, Term symbol, Term image);
Term permutation_image(Permutation *permutation, Term term);
// For each clause of the restriction in turn: states its image, which follows from the counterpart,
// the step of a kept clause.
void permutation_keep(Permutation *permutation, IntSpan clause, Step counterpart);
// States that the last of these first terms of the order is at most its image, if the earlier ones
// equal theirs.
Step permutation_break(Permutation *permutation, IntSpan order);
void permutation_free(Permutation *permutation);
