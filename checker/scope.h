// What names mean, and which assertions hold, as a script goes on.
//
// Nothing is forgotten: each binding and assertion records the checks that it was in scope for, so
// that any check can be returned to once the script has been read.
#pragma once

#include "builtins.h"

#include <limits.h>

// A name in SPACE_HIDDEN had a declaration that failed. It can be declared again, but it has lost
// its built-in meaning.
typedef enum { SPACE_TERMS, SPACE_SORTS, SPACE_HIDDEN, SPACE_MODEL, SPACE_COUNT } Space;

// It is in scope for the checks after number `from`, up to and including number `until`.
typedef struct {
  int from, until;
} Lifetime;

typedef struct {
  int name;
  Space space;
  bool is_declared; // the term is then its symbol, and else its body
  Sorted value;     // no term if the name is taken, but the checker has lost track of its meaning
  int arity, first_sort; // the parameters' sorts are in `parameter_sorts`
  Lifetime lifetime;
  int hidden; // the binding of a built-in sort that this one hides, or 0
} Binding;

typedef struct {
  int literal; // 0 if it could not be read
  char *cause; // why not
  long line;
  Lifetime lifetime;
} Assertion;

typedef struct {
  int bindings[SPACE_COUNT]; // 0 for none
  int local;                 // the successor of its place among the reader's locals, or 0
} Name;

// What a `pop` may end.
typedef struct {
  int index, level;
  bool is_assertion;
} Entry;

typedef struct {
  Table spellings; // the first are those of the builtins, in order
  VECTOR(Name) names;
  VECTOR(Binding) bindings;
  VECTOR(Assertion) assertions;
  VECTOR(Entry) entries;
  IntVector parameter_sorts;
  int level, checks;
  int first_since_reset; // binding
  int first_current;     // binding; older ones may be declared again, after a reset-assertions
  bool is_global;        // declarations outlive their level
  bool lacks_integers, lacks_reals; // the logic does, and leaves their names free
} Scope;

void scope_start(Scope *scope, Terms *terms);
void scope_free(Scope *scope);

int scope_name(Scope *scope, const char *spelling, size_t size);

static inline const char *scope_spelling(const Scope *scope, int name) {
  return scope->spellings.keys.items[name].bytes;
}

// NULL for none. It lasts until the next binding is made.
static inline const Binding *scope_find(const Scope *scope, int name, Space space) {
  int index = scope->names.items[name].bindings[space];
  return index ? &scope->bindings.items[index] : NULL;
}

static inline bool is_alive(Lifetime lifetime, int check) {
  return lifetime.from < check && check <= lifetime.until;
}

bool scope_is_taken(const Scope *scope, int name, Space space);
void scope_bind(Scope *scope, Binding binding);
// After a declaration that failed: the name is hidden, or if `is_lost` taken without a meaning.
void scope_withhold(Scope *scope, int name, Space space, bool is_lost);
// The same for all the names that have been bound from this binding on.
void scope_retract(Scope *scope, int first, bool is_lost);

// The cause is copied. An assumption lasts for the next check only.
void scope_assert(Scope *scope, int literal, const char *cause, long line, bool is_assumption);
// Ends what belongs to the levels above this one.
void scope_pop(Scope *scope, int level);
// Ends all assertions, and keeps the names.
void scope_reset_assertions(Scope *scope);
void scope_reset(Scope *scope);
// Gives names the meanings that they had at this check, and makes it the last.
void scope_return_to(Scope *scope, int check);
// The first assertion of the last check that could not be read, or NULL.
const Assertion *scope_unread_assertion(const Scope *scope);
