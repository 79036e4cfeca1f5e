// Which theory gives each variable of a problem its value.
//
// Variables are related if an equality compares them, or a function takes them in one place or
// gives them. A group of related ones that no other atom or product mentions needs no arithmetic at
// all.
#pragma once

#include "core/problem/problem.h"

typedef enum {
  ROLE_ARITHMETIC, // the closure does not see it
  ROLE_SHARED,     // the simplex gives its value, and both see its equalities
  ROLE_SYMBOLIC,   // the simplex does not see it
} Role;

// Without functions, a closure pays only if it does all the work.
bool problem_needs_closure(const Problem *problem);
// By monomial. Empty if the problem needs no closure.
IntVector assign_roles(const Problem *problem);

// Whether the atom is `x = y` or `x = number`.
bool atom_is_plain_equality(const Problem *problem, const Atom *atom);
// The role of a plain equality's variables; ROLE_ARITHMETIC for any other atom.
Role role_of_atom(const IntVector *roles, const Problem *problem, const Atom *atom);
