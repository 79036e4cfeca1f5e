// The normal forms of the operations on arrays, whose operands are normal.
//
// A read passes a store whose index differs from its own by a constant other than 0. A *run* is a
// longest part of a chain whose indices all differ by constants. Each run has a map from index to
// store, so that many reads of a long chain take about linear time.
#pragma once

#include "core/proof/logger.h"
#include "core/support/persistent_map.h"
#include "core/terms/terms.h"

typedef struct {
  int stores; // a map from the index of an index's term to the latest store there
  Term below; // the array that the run starts from; TERM_NONE while the run is not known
} Run;

// A zeroed one is ready.
typedef struct {
  VECTOR(Run) runs; // by index of the store at which the run ends
  PersistentMaps maps;
  IntVector stack;
} Stores;

void stores_free(Stores *stores);

Term normal_select(Stores *stores, Terms *terms, Term array, Term index);
Term normal_store(Terms *terms, Term array, Term index, Term element);
Term normal_constant_array(Terms *terms, ProofLogger *logger, Type type, Term element);

// A normal read of a store or of an ite, as an ite over what it may come from, which is not normal
// yet. TERM_NONE for any other term.
Term expanded_read(Terms *terms, Term read);
