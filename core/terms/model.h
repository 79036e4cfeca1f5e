// Values for variables, tables for functions, and the arrays that those mention.
#pragma once

#include "core/terms/array_values.h"

// The value of a function at one point.
typedef struct {
  int function;     // its ordinal
  int first, count; // in `arguments`
  Real result;
} ModelEntry;

// An element of a declared sort.
typedef struct {
  Type type;
  int value;
} Element;

typedef VECTOR(Element) Elements;

// A zeroed model is valid. Whatever was never set is 0, or false; true is 1.
typedef struct {
  RealVector values; // by ordinal of variable
  VECTOR(ModelEntry) entries;
  RealVector arguments;
  HashIndex index;    // of the entries
  int function_count; // no later one has an entry
  ArrayValues arrays; // evaluation adds the values of further array terms
  Elements universes; // all elements of the declared sorts that are finite, by type
} Model;

void model_free(Model *model);
Model model_copy(const Model *model);
// Forgets the variables and functions that the store no longer has.
void model_truncate(Model *model, const Terms *terms);

void model_set(Model *model, int ordinal, Real value);
Real model_get(const Model *model, int ordinal);

// The first result given for a point stands. A point without arguments stands for all that have no
// entry.
void model_set_entry(Model *model, int function, const Real *arguments, int count, Real result);
// The place of a point among the entries, or -1.
int model_find_entry(const Model *model, int function, const Real *arguments, int count);
// Removes the newest entry.
void model_pop_entry(Model *model);
Real model_apply(const Model *model, int function, const Real *arguments, int count);

static inline const Real *model_point(const Model *model, const ModelEntry *entry) {
  return model->arguments.items + entry->first;
}
