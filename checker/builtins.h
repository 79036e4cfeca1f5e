// The functions of SMT-LIB's theories: their sorts, and the terms that they are translated to.
#pragma once

#include "terms.h"

typedef struct {
  int term, sort;
} Sorted;

typedef struct {
  Terms *terms;
  bool lacks_reals; // the logic does
  IntVector operands, parts;
} Translator;

typedef struct Call Call;
typedef struct {
  const char *name;
  int (*translate)(Call *call);
  int variant;
  int least, most; // arguments
  enum { BOOLS, NUMBERS, INTS, ALIKE, BRANCHES, ARRAY_ACCESS } arguments;
  int sort; // of the result; 0 for the one that the arguments have in common
  // The second and third are reserved only under a logic that has numbers, or reals.
  enum { RESERVED, OF_NUMBERS, OF_REALS, REDEFINABLE, INDEXED, IN_MODELS } use;
} Builtin;

extern const Builtin builtins[];
extern const int builtin_count;

// The indices, if any, come before the arguments in `values`.
Sorted translate_builtin(Translator *translator, const Builtin *builtin, const Sorted *values,
                         int index_count, int count);
// The term of `((as const sort) value...)`.
Sorted translate_constant_array(Terms *terms, int sort, const Sorted *values, int count);
// The term for a value where this sort is wanted, or 0 if it may not stand there.
int translate_argument(Terms *terms, Sorted value, int sort);
int translate_as_number(Terms *terms, int term);

const char *name_of_sort(int sort);
