// A stack of names and what they mean. A newer entry hides an older one of the same name.
#pragma once

#include "core/terms/terms.h"

typedef enum {
  SYMBOL_OPERATOR,
  SYMBOL_DECLARED,    // a variable
  SYMBOL_FUNCTION,    // an uninterpreted one; its term applies it to its parameters
  SYMBOL_DEFINED,     // a term, perhaps with parameters
  SYMBOL_LABEL,       // a term that got its name from :named
  SYMBOL_TRACE_LABEL, // of :lblpos or :lblneg, with the formula that puts it in a trace; never
                      // visible
  SYMBOL_SORT,
  SYMBOL_SORT_FAMILY, // declared with parameters; its value is its own place
  SYMBOL_ARRAY_FAMILY,
  SYMBOL_MINIMISED, // these three are objectives
  SYMBOL_MAXIMISED,
  SYMBOL_SOFT_GROUP,
  SYMBOL_REFUSED, // its declaration was refused, and it hides any earlier meaning
} SymbolKind;

typedef struct {
  SymbolKind kind;
  int value; // an operator, a Term, or a Type; for a sort that is its own n-th parameter, -n
  int parameter_count;
  int first_parameter; // the index of a term; the parameters are consecutive variables
  bool is_large;       // of a function: whether its calls in other bodies are deferred
} Meaning;

// The store's function behind a declared one.
static inline Term function_term(const Meaning *function) {
  return term_at(function->first_parameter - 1);
}
// The variable or the store's function behind a declaration; TERM_NONE for any other meaning.
static inline Term declared_term(const Meaning *meaning) {
  if (meaning->kind == SYMBOL_FUNCTION)
    return function_term(meaning);
  return meaning->kind == SYMBOL_DECLARED ? meaning->value : TERM_NONE;
}

typedef struct {
  Meaning meaning;
  int name; // its place in `names`
  uint32_t hash;
  int hidden; // the entry that this one hides, or NO_SYMBOL
  bool is_visible;
} Symbol;

enum { NO_SYMBOL = -1 };

// A zeroed table is empty.
typedef struct {
  VECTOR(Symbol) entries;
  CharVector names;
  HashIndex index;
} Symbols;

void symbols_free(Symbols *symbols);

// Adds an entry that symbols_find does not see until it is revealed.
int symbols_stage(Symbols *symbols, const char *name, Meaning meaning);
void symbols_reveal(Symbols *symbols, int symbol);
int symbols_add(Symbols *symbols, const char *name, Meaning meaning);
// Keeps the first `count` entries.
void symbols_truncate(Symbols *symbols, int count);

int symbols_find(const Symbols *symbols, const char *name);

static inline const char *symbol_name(const Symbols *symbols, int symbol) {
  return symbols->names.items + symbols->entries.items[symbol].name;
}
static inline Meaning *symbol_meaning(const Symbols *symbols, int symbol) {
  return &symbols->entries.items[symbol].meaning;
}
