// Which theory gives each variable of a problem its value.
//
// Variables are related if an equality compares them, or a function takes them in one place or
// gives them. So are the arrays of one sort, their indices, and their elements. A group of related
// ones that no other atom or product mentions needs no arithmetic at all.
#pragma once

#include "core/problem/problem.h"
#include "core/support/partition.h"

typedef enum {
  ROLE_ARITHMETIC, // the closure does not see it
  ROLE_SHARED,     // the simplex gives its value, and both see its equalities
  ROLE_SYMBOLIC,   // the simplex does not see it
} Role;

// The roles in a problem that may grow. A zeroed one is ready. As the problem grows, a variable may
// become visible to one more theory, and never to one less.
typedef struct {
  bool has_closure;    // otherwise every variable has ROLE_ARITHMETIC, and there are no groups
  bool has_other_atom; // than a plain equality
  Partition groups;
  IntVector traits; // by the representative of a group
  IntVector latest; // by function: 1 + the place of an application
  IntVector slots;  // by array type from FIRST_ARRAY_TYPE on, and Slot: 1 + a variable there
  int monomial_count, boolean_count, application_count; // that have been seen
} Roles;

// Without functions, a closure pays only if it does all the work.
bool problem_needs_closure(const Problem *problem);
// Takes in what the problem has gained since the last call.
void roles_extend(Roles *roles, const Problem *problem);
void roles_free(Roles *roles);
Role role_of(Roles *roles, int monomial);

// Whether the atom is `x = y` or `x = number`.
bool atom_is_plain_equality(const Problem *problem, const Atom *atom);
// The role of a plain equality's variables; ROLE_ARITHMETIC for any other atom.
Role role_of_atom(Roles *roles, const Problem *problem, const Atom *atom);
