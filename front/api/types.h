// The types of a solver: the names that they have, and which array types there may be. A type below
// FIRST_ARRAY_TYPE is its own place among the solver's sorts.
#pragma once

#include "front/api/symbols.h"
#include "front/api/text.h"

// Appends the type as SMT-LIB writes it, with `write_name` for each sort that is no array.
void append_type(Text *text, const Terms *terms, const Symbols *sorts, Type type,
                 void (*write_name)(Text *text, const char *name));

// An instance of a sort with parameters is named as SMT-LIB writes it.
static inline bool is_instance_name(const char *name) {
  return *name == '(' && name[strlen(name) - 1] == ')';
}

// For an error message, which has room for its beginning only.
typedef struct {
  char text[81];
} TypeName;

TypeName type_name(const Terms *terms, const Symbols *sorts, Type type);

// As terms_array_type. On failure it appends the cause to `error`. The two types may also be
// negative, as the parameters of a defined sort are.
Type array_type(Terms *terms, Type index, Type element, Text *error);
