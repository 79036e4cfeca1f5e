// The arrays of a model. An array has a default element, and other elements at finitely many
// indices. Its value is a number, a handle, which two arrays of one sort share exactly if they are
// equal. So arrays are compared, and serve as arguments, indices and elements, like any number.
//
// The handle 0 is the array whose elements are all 0. The default of an array with Bool indices is
// its element at false. Every other index sort is infinite in a model, so no array has two
// defaults.
#pragma once

#include "core/numbers/numbering.h"
#include "core/support/persistent_map.h"
#include "core/terms/terms.h"

// A zeroed one is ready. What its functions return stays valid for as long as it does.
typedef struct {
  Numbering numbers; // the indices and elements
  PersistentMaps maps;
} ArrayValues;

void array_values_free(ArrayValues *arrays);
// The handles are those of the original.
ArrayValues array_values_copy(const ArrayValues *arrays);

Real array_constant(ArrayValues *arrays, Real element);
Real array_store(ArrayValues *arrays, ArraySort sort, Real array, Real index, Real element);

Real array_select(const ArrayValues *arrays, Real array, Real index);
Real array_default(const ArrayValues *arrays, Real array);
// The indices whose elements are not the default, ascending. The caller frees only the vector.
RealVector array_indices(const ArrayValues *arrays, Real array);
