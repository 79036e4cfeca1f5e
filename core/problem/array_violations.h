// Where a candidate breaks the theory of arrays, and the lemmas that forbid it.
//
// A lemma follows a path of the graph from one element to another, and says that the two are equal
// unless a store on the path has their index. It needs new equalities, but no new reads.
#pragma once

#include "core/problem/array_graph.h"
#include "core/problem/lemma_sink.h"

typedef struct {
  ArrayGraph graph;
  IntVector accesses;  // whose element is not that of their class
  IntVector constants; // whose element is not that of their component
} ArrayViolations;

// If the budget expires, it may miss some.
void array_violations_find(ArrayViolations *violations, const Problem *problem,
                           const Assignment *candidate, Budget *budget);
void array_violations_free(ArrayViolations *violations);
static inline int array_violations_count(const ArrayViolations *violations) {
  return violations->accesses.count + violations->constants.count;
}

// Adds lemmas against the violations, for a bounded multiple of the work of finding them, and
// returns their number. Two constant arrays whose index sort may be finite get a lemma only under
// `infinity`, a literal that says that no declared sort is finite. If that is 0, there may be no
// lemma at all.
int array_violations_forbid(const ArrayViolations *violations, const LemmaSink *sink,
                            Literal infinity, Budget *budget);
