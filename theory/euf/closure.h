// Congruence closure with explanations, after Nieuwenhuis and Oliveras (Fast Congruence Closure and
// Extensions, 2007). It reads the trail, and answers with conflicts and implied equalities.
//
// A node is a variable or a number. Every node points straight at the root of its class, and the
// smaller class moves in a merge. The two tables only grow with a merge: an entry under an old hash
// is harmless, since a match is tested against the present roots, and is right again once the merge
// is undone.
//
// An implied equality is explained only on request. The path between two nodes in the proof forest
// stays the same until one of its merges is undone, so a late explanation is the one that was due
// at the time.
#pragma once

#include "core/support/hash_index.h"
#include "sat/sat.h"
#include "theory/euf/forest.h"

typedef struct {
  int root, next;             // `next` goes round the class
  int size;                   // for a root: of its class
  int number;                 // for a root: the member that is a number, or NO_NODE
  IntVector uses, equalities; // the applications that take it, and the equalities that it is in
} ClosureNode;

typedef enum { CHANGE_MERGE, CHANGE_SIGNATURE, CHANGE_DISEQUALITY } ChangeKind;

typedef struct {
  ChangeKind kind;
  int read;      // how much of the trail caused it
  int subject;   // the root that moved, or the entry of a table
  uint32_t hash; // of the entry
  Equation edge; // of the merge
} Change;

// An application or an equality that was added when some of the trail had been read. It is caught
// up with that part of the trail, and again whenever a backtrack undoes this.
typedef struct {
  bool is_application;
  int place;
  int read; // how much of the trail had been read when it was last caught up
} Latecomer;

// Initialise with `{.sat = ..., .theory = ...}`.
typedef struct {
  Sat *sat;
  void *theory; // that is asked to explain
  VECTOR(ClosureNode) nodes;
  Applications applications;   // over nodes
  VECTOR(Equation) equalities; // each holds exactly if its literal, a positive one, does
  IntVector equality_places;   // by Boolean: 1 + its place in `equalities`
  HashIndex pairs;             // the equalities, by their nodes
  HashIndex signatures;        // applications, by function and roots
  HashIndex disequalities;     // false equalities, by roots
  int read;
  VECTOR(Change) changes; // ascending in `read`
  VECTOR(Latecomer) latecomers;
  int caught_up;            // so many of them
  VECTOR(Equation) pending; // merges
  Forest forest;
  IntVector meanings; // if there is a proof: by node of a variable, its term there
} Closure;

void closure_free(Closure *closure);

// Nodes that are numbers differ from each other.
int closure_add_node(Closure *closure, bool is_number);
// Its result is that of no other. Like nodes and equalities, it may be added at any time.
void closure_add_application(Closure *closure, int function, const IntVector *arguments,
                             int result);
void closure_add_equality(Closure *closure, int left, int right, int boolean);
// The Boolean of an equality between these nodes, or 0.
int closure_find_equality(const Closure *closure, int left, int right);

// Reads the new part of the trail. Fails after a conflict, which goes to the SAT solver.
bool closure_propagate(Closure *closure);
// Appends the causes of an equality or a disequality that it has implied.
void closure_explain(Closure *closure, Literal literal, Token token, IntVector *causes);
// Follows a cut of the trail.
void closure_backtrack(Closure *closure);

static inline ClosureNode *closure_node(const Closure *closure, int node) {
  return &closure->nodes.items[node];
}
static inline int closure_root(const Closure *closure, int node) {
  return closure->nodes.items[node].root;
}
