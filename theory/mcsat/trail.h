// The trail of MCSat: Booleans and variables in one order of decisions, the atoms that tie them
// together, and the clauses.
//
// An atom whose variables all have values has the truth that they give it, at the level of the last
// of them. An atom that is made later than that enters the trail out of order, and stays on it
// until that level is left.
#pragma once

#include "core/context.h"
#include "core/proof/proof.h"
#include "sat/activity.h"
#include "theory/mcsat/feasible.h"

typedef struct {
  int count;
  int glue; // 0 for a clause that is kept for good
  bool was_used;
  Literal literals[]; // the first two are watched; in a reason, the first is the one implied
} StoredClause;

typedef struct {
  StoredClause *clause;
  Literal blocker;
} Watch;

typedef VECTOR(Watch) Watches;

typedef enum { NODE_BOOLEAN, NODE_VARIABLE, NODE_ATOM, NODE_ROOT_ATOM } NodeKind;

// A node is anything that can be decided: a Boolean, an atom or a variable. The first nodes are the
// problem's Booleans, and the next its monomials.
typedef struct {
  NodeKind kind;
  signed char value; // 1, -1, or 0 if unassigned
  bool phase;
  bool is_evaluated; // its value comes from those of its variables
  bool is_attached;  // it is in the lists of its variables
  bool is_marked;
  int level;
  int open_count; // of its variables, while it is attached
  StoredClause *reason;
  // For its positive and its negative literal. In a root atom, the signs are those of the variable
  // less the polynomial's root, if there is one.
  Condition conditions[2];
  int variable, root_index; // of a root atom
} Node;

typedef struct {
  int trail, restrictions;
} LevelStart;

// What reasons.h keeps.
typedef struct {
  IntVector atoms, polynomials; // by node, and by handle: their terms in the proof
  Reason reason;
  IntVector clause;
  IntVector marks, marked; // by node; the nodes that have a mark
} McsatLog;

typedef struct {
  const Problem *problem;
  Context *context;
  Polynomials store;
  Sample sample;
  Feasible feasible;
  Activity activity;

  VECTOR(Node) nodes;
  HashIndex atom_index;
  VECTOR(IntVector) occurrences; // by variable: the attached atoms
  VECTOR(Watches) watches;       // by literal_index
  VECTOR(StoredClause *) clauses;

  IntVector literals; // the trail; a variable's node stands for its assignment
  VECTOR(LevelStart) levels;
  int propagated;
  IntVector forced; // variables that have come down to a single value

  // After a failed propagation: the false clause, or else the variable without a value left.
  StoredClause *false_clause;
  int empty_variable;
  SignTable table;
  McsatLog log;
} Trail;

// Makes a trail without nodes. The caller adds those with trail_add_problem_nodes.
void trail_init(Trail *trail, const Problem *problem, Context *context);
void trail_free(Trail *trail);

static inline Node *trail_node(const Trail *trail, Literal literal) {
  return &trail->nodes.items[literal_boolean(literal)];
}
static inline int trail_value(const Trail *trail, Literal literal) {
  int value = (int)trail_node(trail, literal)->value;
  return literal > 0 ? value : -value;
}
static inline int trail_level(const Trail *trail) {
  return trail->levels.count;
}
static inline int variable_node(const Trail *trail, int variable) {
  return trail->problem->atoms.count + variable;
}
static inline int node_variable(const Trail *trail, int node) {
  return node - trail->problem->atoms.count;
}
static inline Condition trail_condition(const Trail *trail, Literal literal) {
  return trail_node(trail, literal)->conditions[literal < 0];
}
static inline const IntVector *atom_variables(const Trail *trail, Literal literal) {
  return &poly_stored(&trail->store, trail_condition(trail, literal).poly)->variables;
}

void trail_assign(Trail *trail, Literal literal, StoredClause *reason);
void trail_open_level(Trail *trail);
void trail_backtrack(Trail *trail, int level);
// Has the clause watch its literal at position 0 or 1.
void trail_watch(Trail *trail, StoredClause *clause, int position);
// Stores and watches a clause of two or more literals.
StoredClause *trail_add_clause(Trail *trail, const Literal *literals, int count, int glue);
// At level 0: forgets idle learned clauses, and detaches the atoms that only they mention.
void trail_reduce(Trail *trail);
