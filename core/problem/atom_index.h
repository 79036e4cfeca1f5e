// Finds the forms and atoms of a finished problem, and adds those that it lacks. Engines expect no
// two of them to be alike.
#pragma once

#include "core/problem/problem.h"
#include "core/support/hash_index.h"

typedef struct {
  Problem *problem;
  HashIndex forms, atoms;
} AtomIndex;

void atom_index_init(AtomIndex *index, Problem *problem);
void atom_index_free(AtomIndex *index);

// The literal that says that two variables are equal.
Literal atom_index_equality(AtomIndex *index, int left, int right);
// The literal that bounds a variable on this side. An integer takes an integer.
Literal atom_index_bound(AtomIndex *index, int variable, Side side, Rational limit);
// The same for a normal combination of one or two integer variables, which it makes primitive.
Literal atom_index_compare(AtomIndex *index, Linear *sum, Side side, Rational limit);
